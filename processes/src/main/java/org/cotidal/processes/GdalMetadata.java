package org.cotidal.processes;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * GDAL's TIFF tag, in which GIS programs look for the names, units, scales and offsets of bands. It is a flat list of
 * {@code Item} elements, and is read as such: an XML parser could be led to other files by it.
 */
record GdalMetadata(Map<String, String> items) {
    static final String TAG = "42112";

    private static final Pattern ITEM = Pattern.compile("<Item\\s([^<>]{1,300})>([^<]*)</Item>");
    private static final Pattern NAME = Pattern.compile("name=\"([^\"]*)\"");
    private static final Pattern BAND = Pattern.compile("sample=\"(\\d+)\"");

    static GdalMetadata parse(@Nullable String text) {
        Map<String, String> items = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Matcher item = ITEM.matcher(Objects.toString(text, "")); item.find(); ) {
            Matcher name = NAME.matcher(item.group(1));
            Matcher band = BAND.matcher(item.group(1));
            if (name.find()) {
                items.put(
                        (band.find() ? band.group(1) + " " : "") + name.group(1),
                        item.group(2).strip());
            }
        }
        return new GdalMetadata(items);
    }

    /** An item of the whole file; empty when absent. */
    String ofFile(String name) {
        return items.getOrDefault(name, "");
    }

    /** An item of a band, counted from 0. */
    String ofBand(int band, String name, String standard) {
        return items.getOrDefault(band + " " + name, standard);
    }
}
