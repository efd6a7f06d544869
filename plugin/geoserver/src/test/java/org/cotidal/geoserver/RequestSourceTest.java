package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestSourceTest {
    private static final List<String> OWN = List.of("http://geo_server:8080/geoserver/", "http://maps.example/gs/ows");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | curl with a password             | Authorization=Basic x
            true  | a program that keeps cookies     | Authorization=Basic x, Cookie=a
            true  | a key or a client certificate    | Accept=*/*
            true  | an address typed with a password | Authorization=Basic x, Sec-Fetch-Site=none
            true  | the viewer, behind any proxy     | Cookie=a, Sec-Fetch-Site=same-origin, Origin=https://unknown.example
            true  | the viewer, on plain HTTP        | Cookie=a, Origin=http://geo_server:8080
            true  | a page at the proxy base URL     | Cookie=a, Referer=http://MAPS.example:80/gs/web/?{0}
            true  | a proxy that ends TLS            | Cookie=a, Origin=https://maps.example
            true  | a whitelisted domain             | Cookie=a, Sec-Fetch-Site=cross-site, Origin=https://app.agency.example:8443
            true  | an application allowed by CORS   | Authorization=Basic x, Origin=https://app.example, Content-Type=text/xml; charset=UTF-8
            false | a cookie alone                   | Cookie=a
            false | a link in a mail program         | Cookie=a, Sec-Fetch-Site=none
            false | a link on another site           | Cookie=a, Referer=http://other.example/http://maps.example/
            false | a link without a referrer        | Cookie=a, Sec-Fetch-Site=cross-site
            false | a sibling site                   | Cookie=a, Sec-Fetch-Site=same-site
            false | a redirect back to the server    | Cookie=a, Sec-Fetch-Site=cross-site, Referer=http://maps.example/
            false | another port                     | Cookie=a, Origin=http://maps.example:8000
            false | a longer name                    | Cookie=a, Origin=http://maps.example.other.example
            false | a name that ends alike           | Cookie=a, Origin=http://notagency.example
            false | a user name like the host        | Cookie=a, Referer=http://maps.example@other.example/
            false | a sandboxed frame                | Cookie=a, Origin=null, Referer=http://maps.example/
            false | a claim to come through a proxy  | Cookie=a, Origin=http://other.example, X-Forwarded-Host=other.example
            false | a password that the browser kept | Authorization=Basic x, Sec-Fetch-Site=cross-site
            false | the same, in a form              | Authorization=Basic x, Origin=http://other.example, Content-Type=text/plain; text/xml
            false | a cookie under open CORS         | Cookie=a, Authorization=x, Origin=http://other.example, Content-Type=text/xml
            """)
    void onlyARequestThatCannotBeForgedMayEdit(boolean allowed, String kind, String lines) {
        Map<String, String> headers = new HashMap<>();
        for (String line : lines.split(", ", -1)) {
            headers.put(line.split("=", 2)[0], line.split("=", 2)[1]);
        }

        RequestSource source = new RequestSource(headers::get, OWN, List.of("", " agency.example"));

        assertThat(source.objection().isEmpty()).as(kind).isEqualTo(allowed);
    }
}
