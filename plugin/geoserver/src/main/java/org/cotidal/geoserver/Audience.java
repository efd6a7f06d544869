package org.cotidal.geoserver;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Who, besides editors, may read what was published under a name.
 *
 * @param ofAnyLayer the roles that may read at least one layer
 * @param ofModel the roles that may read all the grids in one workspace, and so the whole model
 */
record Audience(Set<String> ofAnyLayer, Set<String> ofModel) {
    static final String ANONYMOUS = "ROLE_ANONYMOUS";
    static final String SIGNED_IN = "ROLE_AUTHENTICATED";

    /** A warning, if some may read the name now who could not {@code before}. */
    Optional<String> widening(Audience before, Publication publication) {
        Set<String> gained = new TreeSet<>(ofAnyLayer);
        gained.removeAll(before.ofAnyLayer);
        ofModel.stream().filter(role -> !before.ofModel.contains(role)).forEach(gained::add);
        if (gained.isEmpty()) {
            return Optional.empty();
        }
        String who = gained.contains(ANONYMOUS)
                ? "anyone, without signing in"
                : gained.contains(SIGNED_IN) ? "every user who signs in" : String.join(", ", gained);
        return Optional.of("This widened who may read '" + publication.model() + "': in the workspace '"
                + publication.workspace() + "' it is now open to " + who + ". If that was not meant, add a rule for "
                + publication.workspace() + ".*.r under Security > Data.");
    }
}
