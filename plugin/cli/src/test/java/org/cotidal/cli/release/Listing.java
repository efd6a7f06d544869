package org.cotidal.cli.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Facts that a program may rely on, under their subjects: types, processes or commands. As text, each fact is an
 * indented line below its subject.
 */
final class Listing {
    /** Starts a fact that binds the caller: a required input, or a method to implement. Fewer of these break no one. */
    static final String DEMAND = "demands ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    static Listing parse(List<String> lines) {
        Listing listing = new Listing();
        String subject = "";
        for (String line : lines) {
            if (line.startsWith(" ")) {
                listing.add(subject, line.strip());
            } else {
                subject = line;
            }
        }
        return listing;
    }

    void add(String subject, String fact) {
        facts.computeIfAbsent(subject, unused -> new TreeSet<>()).add(fact);
    }

    Set<String> subjects() {
        return facts.keySet();
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        facts.forEach((subject, own) -> {
            lines.add(subject);
            own.forEach(fact -> lines.add("  " + fact));
        });
        return lines;
    }

    /** What would break a program that was written against {@code released}. */
    List<String> breaksOf(Listing released) {
        List<String> breaks = new ArrayList<>();
        released.facts.forEach((subject, before) -> {
            Set<String> now = facts.get(subject);
            if (now == null) {
                breaks.add(subject + " is gone");
                return;
            }
            before.stream()
                    .filter(fact -> !fact.startsWith(DEMAND) && !now.contains(fact))
                    .forEach(fact -> breaks.add(subject + " has lost: " + fact));
            now.stream()
                    .filter(fact -> fact.startsWith(DEMAND) && !before.contains(fact))
                    .forEach(fact -> breaks.add(subject + " now " + fact));
        });
        return breaks;
    }
}
