package org.cotidal.formats.input.internal;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.IntConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ProxyReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * The elements of an XML document, as a stream. Nothing outside the document is opened and no entity is expanded, as a
 * DOCTYPE is refused; and its depth and the length of each element's text are bounded, so that memory is too.
 */
public final class XmlInput implements AutoCloseable {
    private static final int DEEPEST = 64;

    /** Characters between the starts of two elements. */
    private static final int LONGEST = 1 << 20;

    private final String source;
    private final Runnable release;
    private final XMLStreamReader xml;
    private long consumed;
    private long elementStart;
    private int depth;

    private interface Opening {
        XMLStreamReader open(XMLInputFactory factory, IntConsumer meter) throws XMLStreamException, IOException;
    }

    private XmlInput(String source, Opening opening, Runnable release) {
        this.source = source;
        this.release = release;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        try {
            this.xml = opening.open(factory, this::meter);
        } catch (XMLStreamException | IOException | InputException e) {
            release.run();
            throw damaged(e);
        }
    }

    /** A file in any of the encodings that text may have, whatever it declares. */
    public static XmlInput open(InputFile file, @Nullable Charset encoding) {
        TextInput text = TextInput.open(file, encoding);
        return new XmlInput(
                file.name(),
                (factory, meter) -> {
                    PushbackReader rest = new PushbackReader(text.rest());
                    int first = rest.read();
                    while (first >= 0 && Character.isWhitespace(first)) {
                        first = rest.read();
                    }
                    rest.unread(first);
                    return factory.createXMLStreamReader(new ProxyReader(rest) {
                        @Override
                        protected void afterRead(int count) {
                            meter.accept(count);
                        }
                    });
                },
                text::close);
    }

    /** A stream, which the caller closes. */
    public static XmlInput of(String source, InputStream in) {
        return new XmlInput(
                source,
                (factory, meter) -> factory.createXMLStreamReader(new ProxyInputStream(in) {
                    @Override
                    protected void afterRead(int count) {
                        meter.accept(count);
                    }
                }),
                () -> {});
    }

    private void meter(int count) {
        consumed += count;
        if (consumed - elementStart > LONGEST) {
            throw new InputException(source + ": an XML element is far too long.");
        }
    }

    /** Moves to the start of the next element; false after the last. */
    public boolean nextElement() {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.DTD) {
                    throw new InputException(source + ": XML with a DOCTYPE is not read. Remove that declaration.");
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    if (++depth > DEEPEST) {
                        throw new InputException(source + ": XML elements are nested more than " + DEEPEST + " deep.");
                    }
                    elementStart = consumed;
                    return true;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** The element's name, without its prefix. */
    public String name() {
        return xml.getLocalName();
    }

    /** Empty when the element lacks it. */
    public String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "").strip();
    }

    /** The text of an element that holds no others, after which its name and attributes are gone. */
    public String text() {
        try {
            depth--;
            return xml.getElementText().strip();
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** About how many characters have been read. */
    public long consumed() {
        return consumed;
    }

    public int lineNumber() {
        return xml.getLocation().getLineNumber();
    }

    private InputException damaged(Exception e) {
        if (e instanceof InputException refusal) {
            return refusal;
        }
        String line = e instanceof XMLStreamException fault && fault.getLocation() != null
                ? ", line " + fault.getLocation().getLineNumber()
                : "";
        String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        return new InputException(
                source + line + ": the XML is damaged or cut short (" + cause + "). Get the file again.", e);
    }

    @Override
    public void close() {
        release.run();
    }
}
