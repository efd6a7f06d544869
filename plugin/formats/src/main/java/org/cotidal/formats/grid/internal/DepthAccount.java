package org.cotidal.formats.grid.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.grid.internal.DepthOptions.Datum;
import org.cotidal.formats.grid.internal.DepthOptions.Positive;
import org.cotidal.formats.table.LengthUnit;

/** Puts into words how each mosaic was read, and what had to be assumed. */
final class DepthAccount {
    private final List<DepthReport.Grid> grids = new ArrayList<>();

    /** The files that each warning is about. */
    private final Map<String, List<String>> warnings = new LinkedHashMap<>();

    DepthAccount(List<String> strays) {
        strays.forEach(file -> warn(file, "passed over, as no grid."));
    }

    /** Takes the mosaics, the finest first. */
    void add(Mosaic mosaic, int thinning, Field depths) {
        double water = 0;
        double land = 0;
        for (float depth : depths.values()) {
            water += depth > 0 ? 1 : 0;
            land += depth <= 0 ? 1 : 0;
        }
        int cells = depths.values().length;
        List<DepthTile> tiles = mosaic.tiles();
        DepthTile first = tiles.get(0);
        DepthReport.Grid grid = new DepthReport.Grid(
                tiles.stream().map(tile -> tile.file().name()).toList(),
                first.frame().system().name(),
                rounded(mosaic.cell()),
                rounded(depths.lattice().latStep() * Sphere.DEGREE),
                thinning,
                tiles.stream()
                        .map(tile -> tile.unit().orElse(LengthUnit.METRE).toString())
                        .distinct()
                        .collect(Collectors.joining(", ")),
                mosaic.sign().positive(),
                mosaic.sign().because(),
                first.datum().datum(),
                first.datum().because(),
                tiles.stream()
                        .flatMap(tile -> tile.fills().met().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                rounded(water / cells),
                rounded(land / cells),
                rounded((cells - water - land) / cells));
        grids.add(grid);
        tiles.forEach(tile -> review(tile, grid, mosaic.sign().sure()));
    }

    private void review(DepthTile tile, DepthReport.Grid grid, boolean signIsSure) {
        String file = tile.file().name();
        if (tile.frame().assumed()) {
            warn(file, "no CRS is stated, so it was taken as WGS 84 degrees. If not, give bathymetryCrs.");
        }
        if (!tile.frame().system().doubt().isEmpty()) {
            warn(file, tile.frame().system().doubt());
        }
        if (tile.unit().isEmpty()) {
            warn(file, "no unit is stated, so it was taken as metres. If not, give bathymetryUnits.");
        }
        if (!signIsSure) {
            warn(file, "it was " + readAs(grid) + ". If that is wrong, give bathymetryPositive.");
        }
        if (!tile.datum().sure()) {
            warn(
                    file,
                    "the datum was taken as " + upper(grid.datum()) + ", as "
                            + tile.datum().because() + ". If not, give bathymetryDatum.");
        }
        if (!tile.fills().met().isEmpty()) {
            warn(file, "the undeclared fill values " + grid.fillValues() + " were taken as unsurveyed.");
        }
        if (grid.thinning() > 1) {
            warn(
                    file,
                    String.format(
                            Locale.ROOT,
                            "cells of %.1f m were thinned to %.0f m. Channels stay open, but land narrower than two"
                                    + " such cells may be lost.",
                            grid.fileCellSize(),
                            grid.fileCellSize() * grid.thinning()));
        }
    }

    /** Refuses a bathymetry without water. */
    DepthReport report(String name) {
        DepthReport.Grid finest = grids.stream()
                .filter(grid -> grid.water() > 0)
                .findFirst()
                .orElseThrow(() -> new InputException(name + ": it holds no depths at sea. " + whyDry()));
        boolean low = finest.datum() != Datum.MSL;
        grids.stream()
                .filter(grid -> grid.water() > 0 && (grid.datum() != Datum.MSL) != low)
                .forEach(grid -> grid.files()
                        .forEach(file -> warn(
                                file,
                                "the datum is " + upper(grid.datum()) + ", but that of the finest grid, "
                                        + upper(finest.datum()) + ", was used for all.")));
        List<String> sentences = new ArrayList<>();
        warnings.forEach((text, files) -> sentences.add("Bathymetry " + files.get(0)
                + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "") + ": " + text));
        return new DepthReport(List.copyOf(grids), low, sentences);
    }

    private String whyDry() {
        return grids.stream()
                .filter(grid -> grid.land() > 0)
                .findFirst()
                .map(grid -> "Near the observations it is all land, " + readAs(grid)
                        + ". If that is wrong, give FitModel bathymetryPositive="
                        + (grid.positive() == Positive.UP ? Positive.DOWN : Positive.UP) + ".")
                .orElse("Near the observations it has only no-data and fill values.");
    }

    private static String readAs(DepthReport.Grid grid) {
        return "read as " + (grid.positive() == Positive.UP ? "elevations" : "depths") + " because "
                + grid.positiveBecause();
    }

    private static String upper(Datum datum) {
        return datum == Datum.CHART ? "a chart datum" : datum.name();
    }

    private void warn(String file, String text) {
        warnings.computeIfAbsent(text, unused -> new ArrayList<>()).add(file);
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
    }
}
