package org.cotidal.formats.observation;

import java.io.IOException;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.observation.internal.altimetry.NetcdfHeights;
import org.cotidal.formats.observation.internal.constants.AntarcticConstants;
import org.cotidal.formats.observation.internal.constants.ConstantJson;
import org.cotidal.formats.observation.internal.constants.ConstantTable;
import org.cotidal.formats.observation.internal.constants.RijkswaterstaatConstants;
import org.cotidal.formats.observation.internal.constants.XtrackConstants;
import org.cotidal.formats.observation.internal.gauge.DiaSeries;
import org.cotidal.formats.observation.internal.gauge.UhslcSeries;
import org.cotidal.formats.observation.internal.table.TableHeights;
import org.cotidal.formats.observation.internal.table.TableTimes;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.DelimitedTable;
import org.cotidal.formats.table.JsonTable;
import org.cotidal.formats.table.Table;

/** Tells a file's format from its content. Its name only matters for prose, which is passed over if it is a .txt. */
final class Formats {
    private static final int LONGEST_PROSE = 1 << 16;

    private Formats() {}

    static Contents recognize(InputFile file, ReadOptions options) {
        return Contents.naming(
                file.name(),
                () -> NetcdfFile.recognizes(file)
                        ? XtrackConstants.read(file).orElseGet(() -> new NetcdfHeights(file, options))
                        : text(file, options));
    }

    static Contents recognize(Table table, ReadOptions options) {
        return Contents.naming(table.name(), () -> {
            Sheet sheet = new Sheet(table, table.header(), options);
            if (sheet.isEmpty()) {
                throw new InputException("it holds no rows.");
            }
            ConstantTable constants = new ConstantTable(sheet, options);
            boolean timed = Column.given(options, "timeColumn").isPresent()
                    || !sheet.columns(CellKind.DATE).isEmpty()
                    || !TableTimes.find(sheet, options).isEmpty();
            // A list of stations may give the dates of their records.
            boolean listed = sheet.column("id|name").isPresent()
                    && HeightRecipe.candidates(sheet.columns(), ReadOptions.NONE)
                            .isEmpty()
                    && (Column.given(options, "heightColumn").isEmpty()
                            || sheet.columns(CellKind.DATE).isEmpty());
            boolean places = constants.holdsPlaces() && (listed || !timed);
            return constants.holdsConstants() || places ? constants.read() : new TableHeights(table, options);
        });
    }

    private static Contents text(InputFile file, ReadOptions options) {
        String start = start(file, options);
        if (start.isBlank()) {
            throw file.error("the file is empty.");
        } else if (start.chars().filter(c -> c < 9 || (c > 13 && c < 26)).count() > 2 + start.length() / 50) {
            throw file.error("this is neither netCDF nor text. If it is a spreadsheet, save it as CSV.");
        } else if (start.matches("(?s)\\s*(//[^\n]*\\s*)?(\\{|\\[\\s*[{\\]]).*")) {
            return JsonTable.find(file, options.encoding())
                    .map(table -> recognize(table, options))
                    .orElseGet(() -> ConstantJson.read(file, options));
        } else if (start.matches("(?s)`{3}\\w*\\s*[{\\[].*")) {
            throw file.error("the JSON is inside a Markdown fence. Remove the lines of backticks.");
        } else if (start.stripLeading().startsWith("<")) {
            throw file.error("this is XML or a web page, not observations. A download may have failed.");
        }
        if (DiaSeries.recognizes(start)) {
            return new DiaSeries(file, options);
        } else if (UhslcSeries.recognizes(start)) {
            return new UhslcSeries(file, options);
        } else if (RijkswaterstaatConstants.recognizes(start)) {
            return RijkswaterstaatConstants.read(file, options);
        } else if (AntarcticConstants.recognizes(start)) {
            return AntarcticConstants.read(file, options);
        }
        Optional<Table> table = DelimitedTable.find(file, options.encoding());
        boolean wordy = file.size() < LONGEST_PROSE
                && start.chars().filter(Character::isDigit).count() * 4 < start.length();
        if (wordy
                && file.fileName().matches("(?i).*\\.txt|[^.]*")
                && table.filter(found -> !String.join("", found.header()).isEmpty())
                        .isEmpty()) {
            return new Contents.Prose(file.name());
        }
        return recognize(
                table.orElseThrow(() -> file.error("no rows of dates and numbers were found in it.")), options);
    }

    /** The first few thousand characters, with their lines ended by line feeds. */
    private static String start(InputFile file, ReadOptions options) {
        try (TextInput text = TextInput.open(file, options.encoding())) {
            char[] start = new char[4096];
            int count = Math.max(0, text.rest().read(start));
            return new String(start, 0, count).replaceAll("\r\n?", "\n");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
