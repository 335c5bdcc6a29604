package org.isacbench.channelfiles;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.jspecify.annotations.Nullable;

/**
 * Reads Wireless InSite's propagation paths (.paths.p2m) from one transmitter, the base station. So the departure
 * angles are those at the panel, and the receivers are the users.
 */
final class InSitePaths {
    private static final int FIELDS_WITH_PHASE = 9;

    /** Reflection, diffraction and diffuse scattering turn a path; transmission and foliage do not. */
    private static final Set<String> TURNS = Set.of("R", "D", "DS");

    private final TextLines lines;
    private final Map<String, Position> users = new LinkedHashMap<>();
    private final List<List<StoredPath>> paths = new ArrayList<>();
    private final List<Position> transmitter = new ArrayList<>();
    private String text = "";
    private int pathFields;
    private long pathCount;

    private InSitePaths(TextLines lines) {
        this.lines = lines;
    }

    static StoredPaths read(Path file) throws IOException {
        try (TextLines lines = new TextLines(file)) {
            InSitePaths reader = new InSitePaths(lines);
            reader.readReceivers();
            if (reader.paths.isEmpty()) {
                throw new InvalidInputException("no receiver has a path; check the study in Wireless InSite");
            }
            Site site = new Site(
                    List.copyOf(reader.users.keySet()),
                    List.copyOf(reader.users.values()),
                    reader.transmitter.stream().findFirst());
            return StoredPaths.of(
                    new PathList(site, reader.paths, reader.pathFields == FIELDS_WITH_PHASE),
                    Provenance.known(Producer.INSITE, "by its text"),
                    List.of());
        }
    }

    private void readReceivers() {
        int receivers = whole(fields("the number of receivers, as in a .paths.p2m file", 1, 1)[0]);
        for (int i = 0; i < receivers; i++) {
            String[] receiver = fields("a receiver's number and its count of paths", 2, 2);
            String id = Integer.toString(whole(receiver[0]));
            int count = whole(receiver[1]);
            if (count > 0) {
                if (users.containsKey(id)) {
                    throw error("receiver " + id + " comes twice; keep one receiver set in a file");
                }
                pathCount += count;
                onThisLine(() -> PathLimits.checkCount(pathCount));
                fields("the receiver's power, mean delay and delay spread", 3, 3);
                List<StoredPath> own = new ArrayList<>();
                while (own.size() < count) {
                    own.add(readPath(id));
                }
                paths.add(own);
            }
        }
        if (advance()) {
            throw error("the file goes on after its " + receivers + " receivers; keep one receiver set in a file");
        }
    }

    private StoredPath readPath(String user) {
        String[] summary = pathFields == 0
                ? fields("a path's summary of 8 or 9 numbers", FIELDS_WITH_PHASE - 1, FIELDS_WITH_PHASE)
                : fields("a path's summary of " + pathFields + " numbers", pathFields, pathFields);
        pathFields = summary.length;
        double[] values = Stream.of(summary).mapToDouble(this::real).toArray();
        double phase = pathFields == FIELDS_WITH_PHASE ? Math.toRadians(values[3]) : 0;
        double delayS = values[pathFields - 5];
        if (values[2] > 1000 || delayS < 0 || delayS > PathLimits.MAX_DELAY_S) {
            throw error("the power must be under 1000 dBm and the delay from 0 to 1 ms; export the file again");
        }
        String[] stops = fields("a path's interactions, such as Tx-R-Rx", 1, 1)[0].split("-", -1);
        if (!stops[0].equalsIgnoreCase("Tx") || !stops[stops.length - 1].equalsIgnoreCase("Rx")) {
            throw unexpected("a path's interactions, such as Tx-R-Rx");
        }
        Position point = readStops(user, stops);
        double amplitude = StrictMath.pow(10, values[2] / 20);
        return new StoredPath(
                amplitude * StrictMath.cos(phase),
                amplitude * StrictMath.sin(phase),
                delayS,
                0,
                Math.toRadians(values[pathFields - 1]),
                Math.toRadians(values[pathFields - 2]),
                stops.length - 2,
                point);
    }

    /** Reads a path's points, and returns the first at which it turns. */
    private @Nullable Position readStops(String user, String[] stops) {
        Position start = position();
        if (transmitter.isEmpty()) {
            transmitter.add(start);
        } else if (!transmitter.contains(start)) {
            throw error("the transmitter has moved; keep one transmitter in a file");
        }
        Position turn = null;
        for (int i = 1; i < stops.length - 1; i++) {
            Position stop = position();
            turn = turn == null && TURNS.contains(stops[i].toUpperCase(Locale.ROOT)) ? stop : turn;
        }
        Position end = position();
        if (!users.computeIfAbsent(user, unused -> end).equals(end)) {
            throw error("receiver " + user + " is elsewhere than on its earlier paths; export the file again");
        }
        return turn;
    }

    private Position position() {
        double[] xyz = Stream.of(fields("a point's x, y and z", 3, 3))
                .mapToDouble(this::real)
                .toArray();
        onThisLine(() -> PathLimits.checkedPosition(xyz[0], xyz[1], xyz[2]));
        return new Position(xyz[0] + 0.0, xyz[1] + 0.0, xyz[2] + 0.0);
    }

    private boolean advance() {
        while (lines.advance()) {
            text = NumberText.tidy(lines.text());
            if (!text.isEmpty() && !text.startsWith("#")) {
                return true;
            }
        }
        return false;
    }

    private String[] fields(String expected, int fewest, int most) {
        if (!advance()) {
            throw error("the file ends before " + expected + "; it is cut short, so copy or export it again");
        }
        StringTokenizer words = new StringTokenizer(text);
        String[] fields = new String[words.countTokens()];
        Arrays.setAll(fields, unused -> words.nextToken());
        if (fields.length < fewest || fields.length > most) {
            throw unexpected(expected);
        }
        return fields;
    }

    private double real(String field) {
        double value = NumberText.parse(field);
        if (!Double.isFinite(value)) {
            throw unexpected("finite numbers");
        }
        return value;
    }

    private int whole(String field) {
        double value = real(field);
        if (value < 0 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
            throw unexpected("whole numbers from 0");
        }
        return (int) value;
    }

    private void onThisLine(Runnable check) {
        try {
            check.run();
        } catch (InvalidInputException e) {
            throw e.at("line " + lines.number());
        }
    }

    private InvalidInputException unexpected(String expected) {
        return error("expected " + expected + ", not " + NumberText.shown(text)
                + "; use the file as Wireless InSite wrote it");
    }

    private InvalidInputException error(String problem) {
        return new InvalidInputException("line " + Math.max(1, lines.number()) + ": " + problem);
    }
}
