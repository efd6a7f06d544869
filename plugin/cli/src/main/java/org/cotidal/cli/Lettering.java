package org.cotidal.cli;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;

/** The text of quick-look charts. A machine without fonts gets charts without lettering rather than none. */
final class Lettering {
    static final Color INK = new Color(0x1b2433);

    private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
    private static final boolean HAS_FONTS = hasFonts();

    private Lettering() {}

    private static boolean hasFonts() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 1).canDisplay('0');
        } catch (RuntimeException | LinkageError | InternalError e) {
            return false;
        }
    }

    /** The outline of a text that starts at 0, 0 on its baseline. */
    static Shape outline(Font font, String text) {
        return HAS_FONTS ? font.createGlyphVector(CONTEXT, text).getOutline() : new Path2D.Double();
    }

    /** Draws a text with a share {@code anchor} of its width to the left of x, and returns that width. */
    static double draw(Graphics2D g, Font font, String text, double x, double baseline, double anchor) {
        Shape outline = outline(font, text);
        double width = outline.getBounds2D().getMaxX();
        g.setColor(INK);
        g.fill(AffineTransform.getTranslateInstance(Math.rint(x - anchor * width), Math.rint(baseline))
                .createTransformedShape(outline));
        return width;
    }
}
