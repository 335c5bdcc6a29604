package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The runs of all the experiments. They share a seed, so that their trials can be paired. */
record Study(
        FinishedRun times,
        FinishedRun snr,
        FinishedRun pilots,
        FinishedRun extras,
        FinishedRun convergence,
        FinishedRun users,
        FinishedRun ablation,
        FinishedRun grid,
        FinishedRun crowded,
        FinishedRun linkTdl,
        FinishedRun linkUma,
        SharedUmaStudy sharedUma,
        Optional<FinishedRun> uma) {
    static final String PROPOSED = "em-turbo-bisvbi";
    static final String AS_PRINTED = "em-turbo-bisvbi-as-printed";
    static final String PUBLISHED = "em-turbo-bisvbi-published";
    static final String UNSTOPPED = "em-turbo-bisvbi-50";
    static final String EXACT = "em-turbo-bivbi";

    static Study read(Path folder) throws IOException {
        Path uma = folder.resolve("uma");
        return new Study(
                FinishedRun.read(folder.resolve("times")),
                FinishedRun.read(folder.resolve("snr")),
                FinishedRun.read(folder.resolve("pilots")),
                FinishedRun.read(folder.resolve("standard")),
                FinishedRun.read(folder.resolve("convergence")),
                FinishedRun.read(folder.resolve("users")),
                FinishedRun.read(folder.resolve("ablation")),
                FinishedRun.read(folder.resolve("grid")),
                FinishedRun.read(folder.resolve("crowded")),
                FinishedRun.read(folder.resolve("link-tdl")),
                FinishedRun.read(folder.resolve("link-uma")),
                SharedUmaStudy.read(folder),
                Files.exists(uma) ? Optional.of(FinishedRun.read(uma)) : Optional.empty());
    }

    List<FinishedRun> runs() {
        return Stream.of(
                        List.of(snr, pilots, extras, convergence, users, ablation, grid, crowded, linkTdl, linkUma),
                        sharedUma.runs(),
                        uma.stream().toList())
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the standard scene with every estimator, whichever run has it. */
    Setting standard() {
        return snr.settingLike(extras)
                .with(extras.settings().get(0).entries())
                .with(List.of(convergence.settingLike(extras).require(EXACT)));
    }

    List<Setting> bySnr() {
        Setting standard = standard();
        return snr.settings().stream()
                .map(setting -> setting.scenario().equals(standard.scenario()) ? standard : setting)
                .toList();
    }

    /** Returns the sweep of pilots, with the standard scene in its place. */
    List<Setting> byPilots() {
        Setting standard = standard();
        return Stream.concat(
                        Stream.of(standard),
                        pilots.settings().stream()
                                .filter(setting -> !setting.scenario().equals(standard.scenario())))
                .sorted(Comparator.comparingDouble(setting -> setting.number("pilots_per_user")))
                .toList();
    }
}
