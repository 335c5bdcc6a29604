package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.Position;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.Shapes;

/** DeepMIMO's path lists. The base station transmits, and what it calls elevation counts from the zenith. */
final class DeepMimoFiles {
    /** The matrices of version 4, by the keys of {@code names}. */
    static final Map<String, String> MATRICES = Map.of(
            "power_dbw",
            "power",
            "phase_deg",
            "phase",
            "azimuth_deg",
            "aod_az",
            "zenith_deg",
            "aod_el",
            "points",
            "inter_pos");

    /** The rows of a user's matrix in version 3. The fourth and fifth are the angles at the user. */
    private static final List<String> ROWS =
            List.of("phase_deg", "delay_s", "power_dbm", "", "", "azimuth_deg", "zenith_deg", "bounces");

    private static final int LINE_OF_SIGHT_ROW = 7;
    private static final int TRANSMISSION = 4;

    private DeepMimoFiles() {}

    /** Returns the user's names and, for the roles and arrays that these leave open, DeepMIMO's if the file has its matrices. */
    static Optional<Map<String, String>> names(NamedArrays arrays, ReadOptions options) {
        boolean stated = options.format().equals(Producer.DEEPMIMO.id());
        if (arrays.find("aodaz").isEmpty()
                || arrays.find("aodel").isEmpty()
                || !(stated
                        || (options.format().equals(ReadOptions.AUTO)
                                && arrays.find("rxpos").isPresent()))) {
            return Optional.empty();
        }
        Map<String, String> names = new HashMap<>(options.names());
        Set<Role> settled = names.keySet().stream().map(RoleNames::role).collect(Collectors.toSet());
        MATRICES.forEach((key, name) -> {
            boolean unitIsStated = key.endsWith("_deg") && !options.angleUnit().equals(ReadOptions.AUTO);
            if (arrays.find(Role.plain(name)).isPresent()
                    && !settled.contains(RoleNames.role(key))
                    && !options.names().containsValue(name)) {
                names.put(unitIsStated ? RoleNames.role(key).key() : key, name);
            }
        });
        return Optional.of(names);
    }

    /** Counts the interactions in {@code inter}, which has a digit for each. Passing through a wall makes no scatterer. */
    static Optional<Column> bounces(NamedArrays arrays, int count) {
        return arrays.find("inter")
                .filter(codes -> NamedArrays.isReal(codes) && Shapes.count(codes.shape()) == count)
                .map(codes -> new Column(
                        new RoleNames.Match(0, codes.name(), "", true),
                        Arrays.stream(((RealArray) codes.read(Double.NaN)).values())
                                .map(code ->
                                        code == 0 ? 0 : code == TRANSMISSION ? 2 : Math.floor(Math.log10(code)) + 1)
                                .toArray(),
                        null));
    }

    /** Returns the users' matrices of a version 3 file; of several polarisations, the vertical one's. */
    static Optional<JoinedArray> version3(NamedArrays arrays) {
        return arrays.find("rxlocs").flatMap(unused -> arrays.named("channels{:}.p", "channels_VV{:}.p"));
    }

    static PathList readVersion3(NamedArrays arrays, JoinedArray cells, ReadOptions options) {
        int users = cells.members().size();
        List<DoubleStream.Builder> rows =
                Stream.generate(DoubleStream::builder).limit(ROWS.size()).toList();
        IntStream.Builder owners = IntStream.builder();
        PathLimits.checkCount(cells.members().stream()
                .mapToLong(member -> (long) Shapes.count(member.shape()) / ROWS.size())
                .sum());
        for (int user = 0; user < users; user++) {
            String name = cells.members().get(user).name();
            if (!(cells.file().read(name) instanceof RealArray paths)
                    || (paths.size() > 0
                            && (paths.shape().size() != 2 || paths.shape().get(0) < ROWS.size()))) {
                throw arrays.error("'" + name + "' must be real, with " + ROWS.size()
                        + " rows and a column for each path, as DeepMIMO 3 saves it");
            }
            int count = paths.size() == 0 ? 0 : paths.shape().get(1);
            for (int path = 0; path < count; path++) {
                owners.add(user);
                for (int row = 0; row < ROWS.size(); row++) {
                    double value = paths.values()[row * count + path];
                    rows.get(row).add(row != LINE_OF_SIGHT_ROW ? value : value == 1 ? 0 : Double.NaN);
                }
            }
        }
        RoleNames names = new RoleNames(ROWS, Map.of());
        Map<Role, Column> columns = new EnumMap<>(Role.class);
        Role.PATH_COLUMNS.forEach(role -> names.find(role)
                .ifPresent(match -> columns.put(
                        role, new Column(match, rows.get(match.index()).build().toArray(), null))));
        Site site = new Site(
                Site.numbered(users, 1),
                leadingPositions(arrays, arrays.find("rxlocs").orElseThrow(), users),
                arrays.find("txloc")
                        .map(array -> leadingPositions(arrays, array, 1).get(0)));
        int[] owner = owners.build().toArray();
        return new PathColumns(columns, names, options)
                .assemble(
                        site,
                        IntStream.range(0, owner.length).toArray(),
                        row -> owner[row],
                        row -> cells.members().get(owner[row]).name());
    }

    /** Each row starts with x, y and z; the distance and the path loss follow. */
    private static List<Position> leadingPositions(NamedArrays arrays, JoinedArray array, int count) {
        if (!(array.read(Double.NaN) instanceof RealArray rows)
                || rows.size() < 3 * count
                || (count > 1 && rows.shape().get(0) != count)) {
            throw arrays.error("'" + array.name() + "' must have " + count
                    + " rows that start with x, y and z, as DeepMIMO 3 saves it");
        }
        int width = rows.size() / count;
        double[] values = rows.values();
        return IntStream.range(0, count)
                .mapToObj(row -> PathLimits.checkedPosition(
                        values[row * width], values[row * width + 1], values[row * width + 2]))
                .toList();
    }
}
