package org.cotidal.geoserver;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells from its headers whether a request may be a cross-site request forgery. A browser adds cookies, and a password
 * that it remembers, to requests that any site makes it send. It also says where they come from, in headers that a page
 * cannot set: {@code Sec-Fetch-Site} over HTTPS and on localhost, and else {@code Origin} or {@code Referer}, both of
 * which a page can withhold. So a cookie needs proof, and other credentials need only the lack of contrary evidence.
 *
 * <p>{@code X-Forwarded-Host} is not read, since a page can set it wherever CORS is open.
 *
 * @param headers the value of each by its name; null when absent
 * @param ownAddresses the server's, as the request reached it and as its proxy base URL gives it
 * @param trustedDomains hosts that are trusted with their subdomains, as for GeoServer's own pages
 */
record RequestSource(
        Function<String, @Nullable String> headers, List<String> ownAddresses, List<String> trustedDomains) {
    private static final String ADVICE = " Send it from GeoServer's own pages, or with a user name and password from"
            + " a program. Behind a proxy, set GeoServer's proxy base URL or GEOSERVER_CSRF_WHITELIST.";

    /** Why the request may not use its caller's right to edit; empty if it may. */
    Optional<String> objection() {
        String site = header("Sec-Fetch-Site").orElse("");
        Optional<String> page = header("Origin").or(() -> header("Referer"));
        Optional<URI> origin = page.flatMap(RequestSource::parse);
        boolean foreign = site.equals("cross-site") || site.equals("same-site");
        if (site.equals("same-origin")
                || origin.filter(this::isTrusted).isPresent()
                || (!foreign && origin.filter(this::isOwn).isPresent())) {
            return Optional.empty();
        }
        boolean cookie = header("Cookie").isPresent();
        boolean credentials = header("Authorization").isPresent();
        if (foreign || page.isPresent()) {
            return credentials && !cookie && passedCors()
                    ? Optional.empty()
                    : Optional.of("The request came from another site." + ADVICE);
        }
        return cookie && !credentials
                ? Optional.of("The request has only a sign-in cookie, and does not show where it came from." + ADVICE)
                : Optional.empty();
    }

    /** A browser posts XML to another origin only after the server's CORS settings have allowed that origin to. */
    private boolean passedCors() {
        return header("Origin").isPresent()
                && header("Content-Type")
                        .filter(type -> type.matches("(application|text)/xml\\s*(;[^,]*)?"))
                        .isPresent();
    }

    private boolean isTrusted(URI origin) {
        return trustedDomains.stream()
                .map(domain -> domain.strip().toLowerCase(Locale.ROOT))
                .filter(domain -> !domain.isEmpty())
                .anyMatch(domain -> ("." + host(origin)).endsWith("." + domain));
    }

    /** A page on HTTPS is the server's own even if a proxy passed the request on without TLS. */
    private boolean isOwn(URI origin) {
        return ownAddresses.stream()
                .flatMap(address -> parse(address).stream())
                .anyMatch(own -> authority(own).equals(authority(origin))
                        && (own.getScheme().equals(origin.getScheme())
                                || origin.getScheme().equals("https")));
    }

    private Optional<String> header(String name) {
        return Optional.ofNullable(headers.apply(name))
                .map(value -> value.strip().toLowerCase(Locale.ROOT));
    }

    /** Only the scheme and authority are parsed, as browsers allow more in a query than URI does. */
    private static Optional<URI> parse(String address) {
        try {
            URI uri = new URI(address.toLowerCase(Locale.ROOT).replaceFirst("(?s)^(https?://[^/?#]+).*", "$1"));
            return uri.getScheme() == null || uri.getAuthority() == null ? Optional.empty() : Optional.of(uri);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** Not {@link URI#getHost}, which refuses the underscores of containers' names. */
    private static String host(URI address) {
        return address.getAuthority().replaceFirst(":\\d*$", "");
    }

    private static String authority(URI address) {
        return address.getAuthority().replaceFirst(address.getScheme().equals("https") ? ":443$" : ":80$", "");
    }
}
