package org.cotidal.scratch;

import java.util.Base64;

/** A WPS Execute request being put together. */
public final class Execute {
    private static final String REQUEST = """
            <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
                xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
              <ows:Identifier>%s</ows:Identifier>
              <wps:DataInputs>%s</wps:DataInputs>
              <wps:ResponseForm>%s</wps:ResponseForm>
            </wps:Execute>
            """;
    private static final String RESULT = "<ows:Identifier>result</ows:Identifier>";

    private final Client client;
    private final String process;
    private final StringBuilder inputs = new StringBuilder();
    private String mediaType = "";

    Execute(Client client, String name) {
        this.client = client;
        this.process = name.contains(":") ? name : "tides:" + name;
    }

    /** Adds inputs: bytes are uploaded in base64, another request is chained, and anything else is a literal. */
    public Execute with(Object... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String name = namesAndValues[i].toString();
            Object value = namesAndValues[i + 1];
            if (value instanceof byte[] bytes) {
                complex(name, "application/octet-stream", bytes);
            } else if (value instanceof Execute chained) {
                input(
                        name,
                        "<wps:Reference mimeType=\"text/xml\" xlink:href=\"http://geoserver/wps\" method=\"POST\">"
                                + "<wps:Body>" + chained.xml() + "</wps:Body></wps:Reference>");
            } else {
                input(name, "<wps:Data><wps:LiteralData>" + escape(value.toString()) + "</wps:LiteralData></wps:Data>");
            }
        }
        return this;
    }

    /** Adds a file, in base64. */
    public Execute complex(String name, String type, byte[] bytes) {
        return input(
                name,
                "<wps:Data><wps:ComplexData mimeType=\"" + type + "\" encoding=\"base64\">"
                        + Base64.getEncoder().encodeToString(bytes) + "</wps:ComplexData></wps:Data>");
    }

    /** Adds a text file, as it stands. */
    public Execute complex(String name, String type, String text) {
        return input(
                name,
                "<wps:Data><wps:ComplexData mimeType=\"" + type + "\"><![CDATA[" + text
                        + "]]></wps:ComplexData></wps:Data>");
    }

    /** Adds a file for the server to fetch. */
    public Execute reference(String name, String type, String href) {
        return input(name, "<wps:Reference mimeType=\"" + type + "\" xlink:href=\"" + escape(href) + "\"/>");
    }

    /** Asks for the result in a media type other than its default. */
    public Execute as(String type) {
        mediaType = " mimeType=\"" + type + "\"";
        return this;
    }

    /** The request for the bare result. */
    public String xml() {
        return REQUEST.formatted(
                process, inputs, "<wps:RawDataOutput" + mediaType + ">" + RESULT + "</wps:RawDataOutput>");
    }

    /** Runs the process and waits for it. */
    public Reply send() {
        return client.post(xml());
    }

    /** Starts the process asynchronously. */
    public Job submit() {
        String form = "<wps:ResponseDocument storeExecuteResponse=\"true\" status=\"true\">"
                + "<wps:Output asReference=\"true\"" + mediaType + ">" + RESULT
                + "</wps:Output></wps:ResponseDocument>";
        return new Job(
                client,
                client.post(REQUEST.formatted(process, inputs, form)).ok().xpath("/*/@statusLocation"));
    }

    private Execute input(String name, String xml) {
        inputs.append("<wps:Input><ows:Identifier>" + name + "</ows:Identifier>" + xml + "</wps:Input>");
        return this;
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
