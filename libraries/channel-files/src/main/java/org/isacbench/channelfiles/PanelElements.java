package org.isacbench.channelfiles;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;

/** Where the antennas of a panel are. */
public final class PanelElements {
    private PanelElements() {}

    /** Returns the elements of a panel with these spacings, in its order. */
    public static List<Position> of(Panel panel, double acrossM, double upM) {
        return IntStream.range(0, panel.antennas())
                .mapToObj(
                        m -> new Position(0, Math.floorDiv(m, panel.vertical()) * acrossM, m % panel.vertical() * upM))
                .toList();
    }
}
