package org.cotidal.formats.observation;

import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.observation.internal.TextFormat;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.observation.internal.altimetry.NetcdfHeights;
import org.cotidal.formats.observation.internal.constants.AntarcticConstants;
import org.cotidal.formats.observation.internal.constants.ConstantJson;
import org.cotidal.formats.observation.internal.constants.ConstantSections;
import org.cotidal.formats.observation.internal.constants.ConstantTable;
import org.cotidal.formats.observation.internal.constants.RijkswaterstaatConstants;
import org.cotidal.formats.observation.internal.constants.WaveColumns;
import org.cotidal.formats.observation.internal.constants.XtrackConstants;
import org.cotidal.formats.observation.internal.gauge.DiaSeries;
import org.cotidal.formats.observation.internal.gauge.UhslcSeries;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.observation.internal.table.HtmlRows;
import org.cotidal.formats.observation.internal.table.TableHeights;
import org.cotidal.formats.observation.internal.table.TableTimes;
import org.cotidal.formats.observation.internal.table.Unstacked;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Table;

/** Tells a file's format from its content. Its name only matters for prose, which is passed over if it is a .txt. */
final class Formats {
    private static final int LONGEST_PROSE = 1 << 16;

    /** Formats of text that are read in a way of their own. Those that amount to a table are listed in {@link Tables}. */
    private static final List<TextFormat<Contents>> ALL = List.of(
            new TextFormat<>(DiaSeries::recognizes, DiaSeries::new),
            new TextFormat<>(UhslcSeries::recognizes, UhslcSeries::new),
            new TextFormat<>(RijkswaterstaatConstants::recognizes, RijkswaterstaatConstants::read),
            new TextFormat<>(AntarcticConstants::recognizes, AntarcticConstants::read));

    private Formats() {}

    static Contents recognize(InputFile file, ReadOptions options, GisTables gis) {
        return Contents.naming(
                file.name(),
                () -> NetcdfFile.recognizes(file)
                        ? XtrackConstants.read(file, options).orElseGet(() -> new NetcdfHeights(file, options))
                        : text(file, options, gis));
    }

    static Contents recognize(Table table, ReadOptions options) {
        return Contents.naming(table.name(), () -> {
            Sheet sheet = new Sheet(table, table.header(), options);
            if (sheet.isEmpty()) {
                throw new InputException("it holds no rows.");
            } else if (table instanceof AgencyTable) {
                return new TableHeights(table, options);
            }
            ConstantTable constants = new ConstantTable(
                    WaveColumns.of(sheet)
                            .map(turned -> new Sheet(turned, turned.header(), options))
                            .orElse(sheet),
                    options);
            if (constants.holdsConstants() || (constants.holdsPlaces() && listsPlaces(sheet, options))) {
                return constants.read();
            } else if (listsPlaces(sheet, options)) {
                GisTables.requireCrs(sheet);
            }
            return new TableHeights(
                    Unstacked.of(sheet)
                            .filter(stacked ->
                                    Column.given(options, "heightColumn").isEmpty())
                            .orElse(table),
                    options);
        });
    }

    private static boolean listsPlaces(Sheet sheet, ReadOptions options) {
        boolean dated = !sheet.columns(CellKind.DATE).isEmpty();
        // A list of stations may give the dates of their records.
        boolean listed = sheet.column("id|name").isPresent()
                && HeightRecipe.candidates(sheet.columns(), ReadOptions.NONE).isEmpty()
                && (Column.given(options, "heightColumn").isEmpty() || !dated);
        return listed
                || !(dated
                        || Column.given(options, "timeColumn").isPresent()
                        || !TableTimes.find(sheet, options).isEmpty());
    }

    /** Whether an XML file or a web page, found among other files, holds a record rather than notes about one. */
    static boolean holdsRecord(InputFile file, ReadOptions options) {
        String start = TextFormat.start(file, options);
        if (Tables.isAgencyFormat(start)) {
            return true;
        }
        try {
            return HtmlRows.recognizes(start)
                    && HtmlRows.find(file, options)
                            .map(table -> new Sheet(table, table.header(), options))
                            .filter(sheet -> sheet.sample().size() >= 24
                                    && sheet.kind(sheet.columns().get(0)) == CellKind.DATE)
                            .isPresent();
        } catch (InputException e) {
            return false;
        }
    }

    private static Contents text(InputFile file, ReadOptions options, GisTables gis) {
        String start = TextFormat.start(file, options);
        Optional<Contents> own = TextFormat.read(ALL, start, file, options)
                .or(() -> Tables.isJson(start) || start.stripLeading().startsWith("<")
                        ? Optional.empty()
                        : ConstantSections.read(file, start, options));
        if (own.isPresent()) {
            return own.get();
        }
        Optional<Table> table = Tables.find(file, start, options);
        if (table.isEmpty() && Tables.isJson(start)) {
            return ConstantJson.read(file, options);
        }
        boolean wordy = file.size() < LONGEST_PROSE
                && start.chars().filter(Character::isDigit).count() * 4 < start.length();
        if (wordy
                && file.fileName().matches("(?i).*\\.txt|[^.]*")
                && table.filter(found -> !String.join("", found.header()).isEmpty())
                        .isEmpty()) {
            return new Contents.Prose(file.name());
        }
        return recognize(
                table.map(gis::placed)
                        .orElseThrow(() -> file.error("no rows of dates and numbers were found in it. A table needs a"
                                + " row for each height, with its time.")),
                options);
    }
}
