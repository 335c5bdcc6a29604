package org.isacbench.channelfiles;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;

/** Reads a path list from a CSV file with a row for each path. */
final class CsvPaths {
    private static final int NO_USER = -1;
    private static final Pattern LIKE_A_USER =
            Pattern.compile("(user|ue|ut|rx|receiver|link|terminal|mobile)(id|idx|index|name|no|number|point)?");

    private final CsvHeader header;
    private final NumberText numbers;
    private final int userCell;
    private final Map<Role, RoleNames.Match> sources = new EnumMap<>(Role.class);
    private final Map<Role, DoubleStream.Builder> values = new EnumMap<>(Role.class);
    private final DoubleStream.Builder imaginaryGains = DoubleStream.builder();
    private final IntStream.Builder rowLines = IntStream.builder();
    private final Labels.Builder users = new Labels.Builder("user");

    /** The cells that may group the rows, by their columns. */
    private final Map<Integer, Labels.Builder> labels = new LinkedHashMap<>();

    private boolean complexGains;

    private CsvPaths(CsvHeader header) {
        this.header = header;
        numbers = new NumberText(header.separator() == ';');
        RoleNames names = header.names();
        try {
            userCell = names.find(Role.USER)
                    .or(() -> names.find(Role.USER_ID))
                    .map(RoleNames.Match::index)
                    .orElse(NO_USER);
            Role.PATH_COLUMNS.forEach(role -> names.find(role).ifPresent(match -> sources.put(role, match)));
        } catch (InvalidInputException e) {
            throw e.at("line " + header.line());
        }
        IntStream.concat(
                        Grouping.ROLES.stream()
                                .flatMap(role -> names.all(role).stream())
                                .mapToInt(RoleNames.Match::index),
                        IntStream.range(0, header.cells().size())
                                .filter(cell -> !names.hasRole(cell))
                                .limit(PathRows.MAX_UNUSED))
                .forEach(cell ->
                        labels.put(cell, new Labels.Builder(header.cells().get(cell))));
    }

    static StoredPaths read(Path file, ReadOptions options) throws IOException {
        CsvHeader header;
        try (TextLines lines = new TextLines(file)) {
            header = CsvHeader.find(lines, options.names());
            // Counting is much quicker than parsing, so an oversized file is refused at once.
            long rows = 0;
            while (lines.advance()) {
                rows += lines.text().isEmpty() ? 0 : 1;
                PathLimits.checkCount(rows);
            }
        }
        CsvPaths table = new CsvPaths(header);
        // Titles are passed over as lines, since a stray quote in one would swallow the table.
        try (TextLines lines = new TextLines(file)) {
            table.addRows(lines.after(header.line()));
        }
        return table.assemble(options);
    }

    private void addRows(Reader text) {
        int line = header.line();
        try {
            for (CsvRecord row : CsvHeader.reader(header.separator()).ofCsvRecord(text)) {
                line = header.line() + (int) row.getStartingLineNumber();
                add(row.getFields().stream().map(NumberText::tidy).toList(), line);
            }
        } catch (InvalidInputException e) {
            throw e.at("line " + line);
        } catch (CsvParseException e) {
            throw new InvalidInputException(
                    "the row after line " + line + " has text after a closing quote, or more than "
                            + PathLimits.MAX_LINE_CHARS + " characters; look for a stray quote",
                    e);
        }
    }

    private void add(List<String> cells, int line) {
        if (cells.stream().anyMatch(this::holdsRows)) {
            throw new InvalidInputException("a quote is not closed in this row; close or remove it");
        }
        if (cells.stream().allMatch(NumberText::isBlank) || isComment(cells) || cells.equals(header.cells())) {
            return;
        }
        checkShape(cells);
        String user = userCell == NO_USER ? "1" : cell(cells, userCell);
        if (user.isEmpty()) {
            throw new InvalidInputException(
                    "the row names no user; fill in '" + header.cells().get(userCell) + "'");
        }
        users.add(Site.label(user));
        labels.forEach((index, column) -> column.add(Site.label(cell(cells, index))));
        labels.entrySet()
                .removeIf(column -> column.getValue().count() > PathRows.MAX_LABELS
                        && !header.names().hasRole(column.getKey()));
        rowLines.add(line);
        sources.forEach((role, source) -> {
            try {
                values.computeIfAbsent(role, unused -> DoubleStream.builder())
                        .add(number(role, cell(cells, source.index()), line));
            } catch (InvalidInputException e) {
                throw e.at("column '" + source.name() + "'");
            }
        });
    }

    /** A note may run over several lines, but one with as many separators as a row comes from a stray quote. */
    private boolean holdsRows(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.chars()
                                .filter(character -> character == header.separator())
                                .count()
                        >= CsvHeader.FEWEST_COLUMNS;
    }

    /** A user may be called #1, so a comment also has no delay. */
    private boolean isComment(List<String> cells) {
        int delayCell = Objects.requireNonNull(sources.get(Role.DELAY)).index();
        return cells.get(0).startsWith("#")
                && (cells.get(0).startsWith("# ") || Double.isNaN(NumberText.parse(cell(cells, delayCell))));
    }

    private void checkShape(List<String> cells) {
        int width = header.cells().size();
        if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw new InvalidInputException("the row has " + cells.size() + " cells but the header has " + width
                    + "; with decimal commas, separate the cells with semicolons");
        }
        boolean lacksNeededCell = sources.entrySet().stream()
                .anyMatch(entry -> entry.getValue().index() >= cells.size()
                        && entry.getKey().quantity() != Quantity.LENGTH
                        && entry.getKey() != Role.BOUNCES);
        if (lacksNeededCell) {
            throw new InvalidInputException("the row has " + cells.size() + " cells but the header has " + width
                    + "; complete it, or start it with # if it is a note");
        }
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    private double number(Role role, String text, int line) {
        if (role == Role.GAIN) {
            Optional<double[]> parts = numbers.complex(text, line);
            imaginaryGains.add(parts.isPresent() ? parts.get()[1] : 0);
            if (parts.isPresent()) {
                complexGains = true;
                return parts.get()[0];
            }
        }
        return numbers.real(text, line);
    }

    private StoredPaths assemble(ReadOptions options) {
        if (users.count() == 0) {
            throw new InvalidInputException(
                    "there is no row after the header on line " + header.line() + "; add one for each path");
        }
        numbers.finish();
        Map<Role, Column> columns = new EnumMap<>(Role.class);
        sources.forEach((role, source) -> columns.put(
                role,
                new Column(
                        source,
                        Objects.requireNonNull(values.remove(role)).build().toArray(),
                        role == Role.GAIN && complexGains
                                ? imaginaryGains.build().toArray()
                                : null)));
        int[] lines = rowLines.build().toArray();
        PathColumns paths;
        try {
            paths = new PathColumns(columns, header.names(), options);
        } catch (InvalidInputException e) {
            throw e.at("line " + header.line());
        }
        Map<Role, List<Labels>> groups = takeGroups();
        PathRows rows = new PathRows(
                paths,
                users.build(),
                groups,
                labels.values().stream().map(Labels.Builder::build).toList(),
                row -> "line " + lines[row]);
        if (userCell == NO_USER) {
            requireOneLink(rows);
        }
        if (Stream.of(Role.STATION, Role.TRANSMITTER)
                .allMatch(role -> groups.getOrDefault(role, List.of()).isEmpty())) {
            Grouping.requireNoChoice(options);
        }
        List<String> doubts = new ArrayList<>();
        List<PathList> drops = rows.drops(
                options, (grouping, drop) -> rows.ofNamedUsers(grouping, drop, Optional.empty()), doubts::add);
        return new StoredPaths(drops, Provenance.UNKNOWN, OptionalDouble.empty(), doubts);
    }

    /** Leaves only the columns without a role among the labels. */
    private Map<Role, List<Labels>> takeGroups() {
        Map<Role, List<Labels>> groups = new EnumMap<>(Role.class);
        for (Role role : Grouping.ROLES) {
            groups.put(
                    role,
                    header.names().all(role).stream()
                            .flatMap(match -> Stream.ofNullable(labels.remove(match.index()))
                                    .map(Labels.Builder::build)
                                    .filter(column -> Grouping.groups(match, column)))
                            .toList());
        }
        return groups;
    }

    /** Without a user's column all paths are one link's, unless another column seems to name the users. */
    private void requireOneLink(PathRows rows) {
        Stream.concat(rows.unused().stream(), rows.groups().getOrDefault(Role.TRANSMITTER, List.of()).stream())
                .filter(column -> column.texts().size() > 1)
                .filter(column -> !PathRows.describesAPath(column))
                .filter(column -> LIKE_A_USER.matcher(Role.plain(column.name())).matches() || column.isInBlocks())
                .findFirst()
                .ifPresent(column -> {
                    throw new InvalidInputException("line " + header.line() + ": no column is the user, and '"
                            + column.name() + "' may be; set names: {user: " + column.name()
                            + "}, or remove it if all paths are one user's");
                });
    }
}
