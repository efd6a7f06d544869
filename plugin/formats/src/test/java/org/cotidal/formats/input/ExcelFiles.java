package org.cotidal.formats.input;

import static org.cotidal.formats.input.Archives.bytes;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes small workbooks for tests. In a sheet's text, a backslash ends a row and a comma a cell. A number after D has a
 * date's format and one after T a clock's; a cell may also be given as XML.
 */
public final class ExcelFiles {
    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private ExcelFiles() {}

    private static String sheet(String rows) {
        StringBuilder xml = new StringBuilder("<worksheet xmlns='" + MAIN + "'><sheetData>");
        int number = 0;
        for (String row : rows.split("\\\\", -1)) {
            xml.append("<row r='").append(++number).append("'>");
            for (String cell : row.split(",", -1)) {
                xml.append(
                        cell.startsWith("<")
                                ? cell
                                : cell.matches("[DT]?-?[\\d.]+")
                                        ? "<c s='" + ("DT".indexOf(cell.charAt(0)) + 1) + "'><v>"
                                                + cell.replaceFirst("[DT]", "") + "</v></c>"
                                        : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    /** The sheets are named S1, S2 and so on. */
    public static byte[] workbook(String properties, String... sheets) throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            parts.put("xl/s" + i + ".xml", bytes(sheet(sheets[i - 1])));
            listed.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", String.valueOf(i)));
            related.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", String.valueOf(i)));
        }
        parts.put(
                "[Content_Types].xml",
                bytes("<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/texts.xml' ContentType='" + TYPE + "sharedStrings+xml'/></Types>"));
        parts.put(
                "xl/workbook.xml",
                bytes("<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + properties + "<sheets>" + listed + "</sheets></workbook>"));
        parts.put("xl/_rels/workbook.xml.rels", bytes("<Relationships>" + related + "</Relationships>"));
        parts.put("xl/texts.xml", bytes("<sst><si><t>Level (cm)</t></si></sst>"));
        parts.put(
                "xl/styles.xml",
                bytes("<styleSheet><numFmt numFmtId='164' formatCode='dd/mm/yy\\ hh:mm'/><cellXfs>"
                        + "<xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='20'/></cellXfs></styleSheet>"));
        return Archives.zip(parts);
    }
}
