package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.internal.XmlInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.jspecify.annotations.Nullable;

/** An agency's XML format, read as a stream. */
abstract class XmlTable implements AgencyTable {
    final InputFile file;
    private final ReadOptions options;

    /** Turns elements into rows, for one pass. */
    interface Parser {
        /** The row that the element just begun completes; null if there is none. */
        @Nullable
        List<String> element(XmlInput xml);
    }

    XmlTable(InputFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    abstract Parser parser();

    final XmlInput open() {
        return XmlInput.open(file, options.encoding());
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public final Rows rows() {
        Parser parser = parser();
        XmlInput xml = open();
        return new Rows() {
            @Override
            public @Nullable List<String> next() {
                while (xml.nextElement()) {
                    List<String> row = parser.element(xml);
                    if (row != null) {
                        return row;
                    }
                }
                return null;
            }

            @Override
            public String place() {
                return "line " + xml.lineNumber();
            }

            @Override
            public void close() {
                xml.close();
            }
        };
    }
}
