package org.isacbench.channelfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isacbench.api.Position;

/**
 * The files of a DeepMIMO scenario that hold one base station's users. Version 4 has a file for each matrix, transmitter
 * and set of receivers; version 3 has one for each base station and range of users.
 *
 * @param parts for each set or range of users, its files
 * @param doubts what a run should warn of
 */
record DeepMimoFolder(List<List<Path>> parts, List<String> doubts) {
    private static final String LINK = "_(?<station>t(?<set>\\d+)_tx\\d+)_r(?<users>\\d+)";
    private static final Pattern LINK_SUFFIX = Pattern.compile(LINK + "$");
    private static final Pattern VERSION_4 = Pattern.compile(
            "(power|phase|delay|toa|aod_az|aod_el|inter|inter_pos|rx_pos|tx_pos)" + LINK + "\\.(npz|npy|mat)");
    private static final Pattern VERSION_3 = Pattern.compile("(?<station>BS\\d+)_UE_(?<users>\\d+)-\\d+\\.mat");

    /** Returns the scenario that some files make, if they do. They are in natural order. */
    static Optional<DeepMimoFolder> of(List<Path> files, ReadOptions options) {
        Map<String, Map<String, List<Path>>> stations = new TreeMap<>(DropFiles::naturalOrder);
        Set<String> transmitterSets = new HashSet<>();
        for (Path file : files) {
            for (Pattern pattern : List.of(VERSION_4, VERSION_3)) {
                Matcher name = pattern.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    stations.computeIfAbsent(name.group("station"), unused -> new TreeMap<>(DropFiles::naturalOrder))
                            .computeIfAbsent(name.group("users"), unused -> new ArrayList<>())
                            .add(file);
                    transmitterSets.add(pattern.equals(VERSION_4) ? name.group("set") : "");
                }
            }
        }
        if (stations.isEmpty()) {
            return Optional.empty();
        }
        List<String> doubts = new ArrayList<>();
        // Version 3 has numbers of its own for its base stations.
        List<String> names = stations.keySet().stream().allMatch(name -> name.startsWith("BS"))
                ? stations.keySet().stream()
                        .map(name -> Site.label(name.substring(2)))
                        .toList()
                : Site.numbered(stations.size(), 1);
        Map<String, List<Path>> sets =
                List.copyOf(stations.values()).get(Grouping.station(names, "the folder", options, doubts::add));
        // Base stations hear each other too, and are no users.
        if (!transmitterSets.containsAll(sets.keySet())) {
            sets.keySet().removeAll(transmitterSets);
        }
        return Optional.of(new DeepMimoFolder(List.copyOf(sets.values()), doubts));
    }

    static boolean isMatrixFile(Path file) {
        return VERSION_4.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** The array of a .npy file is named after the file. */
    static String withoutLinkSuffix(String name) {
        return LINK_SUFFIX.matcher(name).replaceFirst("");
    }

    /** Joins the users of all parts, and numbers them from 1. */
    StoredPaths join(List<PathList> lists) {
        List<List<StoredPath>> paths =
                lists.stream().flatMap(list -> list.paths().stream()).toList();
        List<Position> positions = lists.stream()
                .flatMap(list -> list.site().userPositions().stream())
                .toList();
        Site site = new Site(
                Site.numbered(paths.size(), 1),
                positions.size() == paths.size() ? positions : List.of(),
                lists.get(0).site().panel());
        return StoredPaths.of(
                new PathList(site, paths, lists.stream().allMatch(PathList::hasPhases)),
                Provenance.known(Producer.DEEPMIMO, "by the names of its files"),
                doubts);
    }
}
