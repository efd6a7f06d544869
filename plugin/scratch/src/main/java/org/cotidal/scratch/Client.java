package org.cotidal.scratch;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One caller of one server. Parameters and inputs are given as name, value, name, value. */
public final class Client {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI address;
    private final @Nullable String credentials;
    private final Map<String, String> headers;

    Client(URI address, @Nullable String credentials) {
        this(address, credentials, Map.of());
    }

    private Client(URI address, @Nullable String credentials, Map<String, String> headers) {
        this.address = address;
        this.credentials = credentials;
        this.headers = headers;
    }

    /** The same caller, sending one more header. */
    public Client with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new Client(address, credentials, more);
    }

    /** Signs in through GeoServer's form, and returns a caller who has the session's cookie and no password. */
    public Client signedIn() {
        String form = "username=" + Objects.requireNonNull(credentials).replaceFirst(":", "&password=");
        Client browser = new Client(address, null);
        Reply reply = send(browser.request("j_spring_security_check")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(form)));
        String session = reply.headers().allValues("Set-Cookie").stream()
                .filter(cookie -> cookie.startsWith("JSESSIONID="))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        return browser.with("Cookie", session.replaceFirst(";.*", ""));
    }

    /** Starts a WPS request for a process of the {@code tides} namespace; see {@link Execute#with} for values. */
    public Execute process(String name, Object... inputs) {
        return new Execute(this, name).with(inputs);
    }

    /** Runs a process that must succeed, and returns its JSON. */
    public JsonNode run(String name, Object... inputs) {
        return process(name, inputs).send().json();
    }

    /** A transparent WMS 1.1.1 map of the world in EPSG:4326, 720 by 360; the parameters add to or replace those. */
    public BufferedImage map(String layer, Object... parameters) {
        return wms("GetMap", layer, parameters).image();
    }

    /** The bands of a raster layer at a place, by name. */
    public JsonNode featureInfo(String layer, double lon, double lat, Object... parameters) {
        String box = (lon - 0.5) + "," + (lat - 0.5) + "," + (lon + 0.5) + "," + (lat + 0.5);
        List<Object> all = new ArrayList<>(List.of("query_layers", layer, "info_format", "application/json"));
        all.addAll(List.of("bbox", box, "width", 101, "height", 101, "x", 50, "y", 50));
        all.addAll(List.of(parameters));
        return wms("GetFeatureInfo", layer, all.toArray()).json().at("/features/0/properties");
    }

    /** A WMS request with the defaults of {@link #map}. */
    public Reply wms(String request, String layer, Object... parameters) {
        List<Object> all = new ArrayList<>(List.of("service", "WMS", "version", "1.1.1", "request", request));
        all.addAll(List.of("layers", layer, "styles", "", "srs", "EPSG:4326", "bbox", "-180,-90,180,90"));
        all.addAll(List.of("width", 720, "height", 360, "format", "image/png", "transparent", true));
        all.addAll(List.of(parameters));
        return get("ows", all.toArray());
    }

    /** Gets a path under the server's address. Of two parameters with one name, the later is sent. */
    public Reply get(String path, Object... parameters) {
        Map<String, String> query = new LinkedHashMap<>();
        for (int i = 0; i < parameters.length; i += 2) {
            query.put(
                    parameters[i].toString().toLowerCase(Locale.ROOT),
                    URLEncoder.encode(parameters[i + 1].toString(), StandardCharsets.UTF_8));
        }
        String text = query.entrySet().stream().map(Object::toString).collect(Collectors.joining("&"));
        return send(request(text.isEmpty() ? path : path + "?" + text).GET());
    }

    /** Posts an XML request to the OGC services. */
    public Reply post(String xml) {
        return post(BodyPublishers.ofString(xml));
    }

    public Reply post(HttpRequest.BodyPublisher xml) {
        return send(request("ows")
                .header("Content-Type", "application/xml; charset=UTF-8")
                .POST(xml));
    }

    /** A REST call with a JSON body, which must succeed. */
    public Reply rest(String method, String path, String json) {
        return rest(method, path, "application/json", json);
    }

    public Reply rest(String method, String path, String mediaType, String body) {
        return send(request("rest/" + path)
                        .header("Content-Type", mediaType)
                        .method(method, BodyPublishers.ofString(body)))
                .ok();
    }

    private HttpRequest.Builder request(String path) {
        URI target = address.resolve(path);
        if (!address.getAuthority().equals(target.getAuthority())) {
            throw new IllegalStateException(target + " is not on the scratch server");
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(target).timeout(Duration.ofMinutes(10));
        headers.forEach(request::header);
        if (credentials != null) {
            byte[] bytes = credentials.getBytes(StandardCharsets.UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(bytes));
        }
        return request;
    }

    private static Reply send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
