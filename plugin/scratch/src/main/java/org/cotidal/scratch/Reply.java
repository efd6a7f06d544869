package org.cotidal.scratch;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.cotidal.formats.Json;
import org.xml.sax.SAXException;

/** A server's answer. OGC services report most errors with status 200, so {@link #failed} reads the body too. */
public record Reply(int status, HttpHeaders headers, byte[] body) {
    private static final Pattern EXCEPTION = Pattern.compile("<(\\w+:)?(Service)?ExceptionReport");

    public String text() {
        return new String(body, StandardCharsets.UTF_8);
    }

    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    public boolean failed() {
        return status >= 300
                || (header("Content-Type").contains("xml")
                        && EXCEPTION.matcher(text()).find());
    }

    /** This reply, which must be a success. */
    public Reply ok() {
        if (failed()) {
            throw new IllegalStateException("HTTP " + status + ": " + error());
        }
        return this;
    }

    /** The message of a reply that must be a failure. */
    public String error() {
        if (!failed()) {
            throw new IllegalStateException(
                    "The request succeeded: " + text().substring(0, Math.min(500, text().length())));
        }
        return header("Content-Type").contains("xml")
                ? unescape(xpath("normalize-space(//ExceptionText | //ServiceException)"))
                : text();
    }

    public JsonNode json() {
        try {
            return Json.MAPPER.readTree(ok().body);
        } catch (IOException e) {
            throw new IllegalStateException("Not JSON: " + text(), e);
        }
    }

    public BufferedImage image() {
        try {
            return Objects.requireNonNull(ImageIO.read(new ByteArrayInputStream(ok().body)), this::text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** GeoServer escapes the text of an exception twice. */
    private static String unescape(String text) {
        return text.replace("&apos;", "'")
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    /** Evaluates XPath on the body, in which elements go by their names without prefix. */
    public String xpath(String expression) {
        String xml =
                text().replaceFirst("(?s)<!DOCTYPE[^>\\[]*(\\[.*?])?\\s*>", "").replaceAll("(</?)\\w+:", "$1");
        try {
            return XPathFactory.newDefaultInstance()
                    .newXPath()
                    .evaluate(
                            expression,
                            DocumentBuilderFactory.newDefaultInstance()
                                    .newDocumentBuilder()
                                    .parse(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8))));
        } catch (IOException | SAXException | ParserConfigurationException | XPathExpressionException e) {
            throw new IllegalStateException(expression + " on " + text(), e);
        }
    }
}
