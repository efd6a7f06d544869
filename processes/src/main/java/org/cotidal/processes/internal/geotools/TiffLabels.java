package org.cotidal.processes.internal.geotools;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.formats.grid.GridFile;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a GeoTIFF, and the names, units, scales and offsets of its bands. GDAL keeps them in a tag of its
 * own, as a flat list of {@code Item} elements, which is read as such: an XML parser could be led to other files.
 * Cotidal's files also have theirs in the image description, as {@code key=value} pairs.
 *
 * <p>A datum above the ellipsoid is marked as one of PROJ's Geodetic TIFF Grids. Its first band is then named
 * {@code geoid_undulation}, whatever the datum, since PROJ 9.1 refuses {@code hydroid_height}. The image description
 * keeps the datum's own name, so that it is not read back as a geoid.
 */
record TiffLabels(Map<String, String> items) {
    static final String GDAL_TAG = "42112";
    static final String DESCRIPTION_TAG = "270";

    private static final String OURS = "Cotidal: ";
    private static final String SEPARATOR = "; ";
    private static final String SEPARATION_BAND = "geoid_undulation";
    private static final String SEPARATION_TYPE = "<Item name=\"TYPE\">VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL</Item>";
    private static final Pattern ITEM = Pattern.compile("<Item\\s([^<>]{1,300})>([^<]*)</Item>");
    private static final Pattern NAME = Pattern.compile("name=\"([^\"]*)\"");
    private static final Pattern BAND = Pattern.compile("sample=\"(\\d+)\"");

    /** Reads the two tags. GIS programs copy the description to files with other bands, whose number is {@code bands}. */
    static TiffLabels parse(@Nullable String gdal, @Nullable String description, int bands) {
        Map<String, String> items = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (description != null && description.startsWith(OURS)) {
            for (String pair : description.substring(OURS.length()).split(SEPARATOR, -1)) {
                items.put(pair.replaceFirst("=.*", ""), pair.substring(pair.indexOf('=') + 1));
            }
            String[] names = items.getOrDefault("bands", "").split(",", -1);
            String[] units = items.getOrDefault("units", "").split(",", -1);
            for (int band = 0; band < bands && names.length == bands && units.length == bands; band++) {
                items.put(band + " description", names[band]);
                items.put(band + " unittype", units[band]);
            }
        }
        for (Matcher item = ITEM.matcher(Objects.toString(gdal, "")); item.find(); ) {
            Matcher name = NAME.matcher(item.group(1));
            Matcher band = BAND.matcher(item.group(1));
            if (name.find()) {
                items.put(
                        (band.find() ? band.group(1) + " " : "") + name.group(1),
                        item.group(2).strip());
            }
        }
        if (items.containsKey(GridFile.QUANTITY)) {
            items.replace("0 description", SEPARATION_BAND, items.get(GridFile.QUANTITY));
        }
        return new TiffLabels(items);
    }

    /** The image description of a file with these attributes, and these names and units of its bands. */
    static String description(Map<String, String> attributes, List<String> names, List<String> units) {
        Map<String, String> all = new LinkedHashMap<>(attributes);
        all.put("bands", String.join(",", names));
        all.put("units", String.join(",", units));
        return all.entrySet().stream()
                .map(item -> item.getKey() + "=" + item.getValue())
                .collect(Collectors.joining(SEPARATOR, OURS, ""));
    }

    /** GDAL's tag for bands with these names and units. Anything but plain characters becomes an underscore. */
    static String gdal(List<String> names, List<String> units, boolean separation) {
        return IntStream.range(0, names.size())
                .mapToObj(band -> item("DESCRIPTION", band, separation && band == 0 ? SEPARATION_BAND : names.get(band))
                        + item("UNITTYPE", band, units.get(band)))
                .collect(Collectors.joining(
                        "", "<GDALMetadata>" + (separation ? SEPARATION_TYPE : ""), "</GDALMetadata>"));
    }

    private static String item(String name, int band, String text) {
        return "<Item name=\"" + name + "\" sample=\"" + band + "\" role=\"" + name.toLowerCase(Locale.ROOT) + "\">"
                + text.replaceAll("[^\\w .-]", "_") + "</Item>";
    }

    /** An item of the whole file; empty when absent. */
    String ofFile(String name) {
        return items.getOrDefault(name, "");
    }

    /** The texts of all the items whose names hold one of some words. */
    String matching(String words) {
        return items.entrySet().stream()
                .filter(item -> item.getKey().matches("(?i).*(" + words + ").*"))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" "));
    }

    /** An item of a band, counted from 0. */
    String ofBand(int band, String name, String standard) {
        return items.getOrDefault(band + " " + name, standard);
    }
}
