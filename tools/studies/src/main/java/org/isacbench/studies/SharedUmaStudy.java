package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The runs on 3GPP's urban macro channel with shared clusters, which is the nearest to the paper's channel. */
record SharedUmaStudy(FinishedRun snr, FinishedRun extras, FinishedRun pilots) {
    static SharedUmaStudy read(Path folder) throws IOException {
        return new SharedUmaStudy(
                FinishedRun.read(folder.resolve("uma-shared")),
                FinishedRun.read(folder.resolve("uma-shared-standard")),
                FinishedRun.read(folder.resolve("uma-shared-pilots")));
    }

    List<FinishedRun> runs() {
        return List.of(snr, extras, pilots);
    }

    /** Returns the standard scenario on this channel with every estimator, whichever run has it. */
    Setting standard() {
        return snr.settingLike(extras).with(extras.settings().get(0).entries());
    }

    Setting fewestPilots() {
        return pilots.settings().get(0);
    }

    /** Returns every setting, the standard one first. */
    List<Setting> settings() {
        Setting standard = standard();
        return Stream.concat(
                        Stream.of(standard),
                        Stream.concat(snr.settings().stream(), pilots.settings().stream())
                                .filter(setting -> !setting.scenario().equals(standard.scenario())))
                .toList();
    }
}
