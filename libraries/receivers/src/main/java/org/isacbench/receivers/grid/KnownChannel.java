package org.isacbench.receivers.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.numerics.linear.ComplexMatrix;

/** One user's part of a channel that is taken as exact. It has one cube for all symbols, or one for each. */
public record KnownChannel(ReceivedGrid grid, List<ComplexCube> cubes, int user) implements ChannelBelief {
    public static List<KnownChannel> ofUsers(ReceivedGrid grid, List<ComplexCube> cubes) {
        return IntStream.range(0, grid.users())
                .mapToObj(user -> new KnownChannel(grid, cubes, user))
                .toList();
    }

    @Override
    public ComplexMatrix response(int symbol) {
        return grid.columns(cubes.get(Math.min(symbol, cubes.size() - 1)), user, 1 / grid.scale());
    }

    @Override
    public ComplexMatrix errorCovariance(int symbol) {
        return new ComplexMatrix(grid.antennas(), grid.antennas());
    }
}
