package org.isacbench.channels.file;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Radio;
import org.isacbench.channelfiles.AntennaChannels;
import org.isacbench.channelfiles.StoredChannels;
import org.isacbench.channelfiles.StoredPaths;

/** Says which drop a request gets. No drop is given both to a test trial and to a training frame. */
final class DropSplit {
    static final Parameter<Integer> TRAINING_DROPS = Parameter.integer(
            "training_drops",
            0,
            0,
            Integer.MAX_VALUE,
            "Keeps the last so many drops for training; with 0, training gets those that no trial reaches");

    private final DropSequence files;
    private final int reserved;
    private final Map<Radio, List<Drop>> listed = new HashMap<>();

    /**
     * One drop.
     *
     * @param file an index among the files
     * @param round an index along the file's drops, which wraps around
     */
    record Drop(int file, int round) {}

    /**
     * A request's drop.
     *
     * @param repeats what to say if an earlier request had it too; empty if none had
     */
    record Pick(Drop drop, String repeats) {}

    DropSplit(DropSequence files, int reserved) {
        this.files = files;
        this.reserved = reserved;
    }

    boolean dependsOnTrials() {
        return reserved == 0;
    }

    Pick forTest(ChannelRequest request) {
        String repeats = "there are more trials than drops, so channels repeat and the intervals hold only for these";
        int trial = request.trial();
        if (reserved == 0) {
            Drop drop = new Drop(trial % files.count(), trial / files.count());
            return new Pick(drop, drop.round < dropsIn(drop.file, request) ? "" : repeats);
        }
        List<Drop> all = all(request);
        int count = all.size() - reserved;
        return new Pick(all.get(trial % count), trial < count ? "" : repeats);
    }

    /** Takes the drops from the end, since those next to the test's may resemble them. */
    Pick forTraining(ChannelRequest request, int testTrials) {
        List<Drop> all = all(request);
        List<Drop> free = reserved > 0
                ? all.subList(all.size() - reserved, all.size())
                : all.stream()
                        .filter(drop -> (long) drop.round * files.count() + drop.file >= testTrials)
                        .toList();
        if (free.isEmpty()) {
            throw new InvalidInputException(
                    files.source() + " has " + count(all.size()) + " and the trials leave none for training; "
                            + (all.size() == 1
                                    ? "add more drops"
                                    : "keep some with the channel's training_drops, or lower trials"));
        }
        int index = request.trial();
        return new Pick(
                free.get(free.size() - 1 - index % free.size()),
                index < free.size()
                        ? ""
                        : "training has only " + count(free.size()) + " for more frames than that, so its"
                                + " channels repeat and the model may be poor; add drops, or keep more with training_drops");
    }

    private static String count(int drops) {
        return drops + (drops == 1 ? " drop" : " drops");
    }

    /** Returns every drop once, in the order in which trials first reach them. */
    private List<Drop> all(ChannelRequest request) {
        List<Drop> all = listed.computeIfAbsent(
                request.radio(),
                unused -> IntStream.range(0, files.count())
                        .boxed()
                        .flatMap(file ->
                                IntStream.range(0, dropsIn(file, request)).mapToObj(round -> new Drop(file, round)))
                        .sorted(Comparator.comparingInt(Drop::round))
                        .toList());
        if (reserved >= all.size()) {
            throw new InvalidInputException(files.source() + " has " + count(all.size()) + ", so training_drops: "
                    + reserved + " leaves none for the trials; lower it or add drops");
        }
        return all;
    }

    private int dropsIn(int file, ChannelRequest request) {
        StoredChannels stored = files.read(file);
        try {
            return stored instanceof AntennaChannels arrays
                    ? arrays.arrange(request.radio(), request.users()).drops()
                    : ((StoredPaths) stored).drops().size();
        } catch (InvalidInputException e) {
            throw e.at(files.file(file).toString());
        }
    }
}
