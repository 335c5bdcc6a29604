package org.isacbench.channelfiles;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isacbench.api.InvalidInputException;

/**
 * The row that names a CSV file's columns, and the separator with which it does so.
 *
 * @param separator a comma, semicolon, tab or bar
 * @param line where the row is, from 1
 * @param cells the names as written
 * @param names their roles
 */
record CsvHeader(char separator, int line, List<String> cells, RoleNames names) {
    private static final int MAX_TITLE_LINES = 100;
    static final int FEWEST_COLUMNS = 4;

    /** Picks the line and the separator that give the most known names, so that titles and notes are passed over. */
    static CsvHeader find(TextLines lines, Map<String, String> mapping) {
        CsvHeader best = null;
        while (lines.number() < MAX_TITLE_LINES && lines.advance()) {
            for (char separator : new char[] {',', ';', '\t', '|'}) {
                List<String> cells = cells(lines.text(), separator);
                if (cells.size() >= FEWEST_COLUMNS && cells.size() <= PathLimits.MAX_COLUMNS) {
                    CsvHeader header = new CsvHeader(separator, lines.number(), cells, new RoleNames(cells, mapping));
                    if (best == null || header.names.rolesFound() > best.names.rolesFound()) {
                        best = header;
                    }
                }
            }
            if (best != null && best.problem().isEmpty()) {
                return best;
            }
        }
        if (best == null) {
            throw new InvalidInputException(
                    "no header was found in the first " + MAX_TITLE_LINES + " lines; a path list"
                            + " needs one like user,gain_re,gain_im,delay_s,azimuth_deg,zenith_deg, with commas, semicolons or"
                            + " tabs and at most " + PathLimits.MAX_COLUMNS + " columns");
        }
        throw new InvalidInputException(
                "line " + best.line + ": " + best.problem().orElseThrow() + "; the columns are "
                        + best.cells.stream().limit(40).map(NumberText::shown).collect(Collectors.joining(", "))
                        + "; rename them, or map them like names: {azimuth_deg: AoD}");
    }

    static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(PathLimits.MAX_LINE_CHARS);
    }

    private static List<String> cells(String line, char separator) {
        try {
            return line.indexOf(separator) < 0
                    ? List.of()
                    : reader(separator).ofSingleCsvRecord(line).getFields().stream()
                            .map(NumberText::tidy)
                            .toList();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    private Optional<String> problem() {
        return names.brokenMapping().or(() -> PathColumns.missing(names).map(role -> "no column is the " + role));
    }
}
