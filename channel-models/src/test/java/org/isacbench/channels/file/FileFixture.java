package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.io.TempDir;

/** Two users with a direct path and an echo each, and their channel by the signal model's formula. */
abstract class FileFixture {
    static final int ROWS = 3;
    static final int ANTENNAS = 4 * ROWS;
    static final int SUBCARRIERS = 16;
    static final Radio RADIO = new Radio(new Panel(4, ROWS), 3.5e9, SUBCARRIERS, 1e6);
    static final List<Position> USERS = List.of(new Position(60, 25, -20), new Position(70, -10, -20));
    static final Position POLE = new Position(30, -40, 5);
    static final ComplexCube CHANNEL = channel(2);
    static final RealArray POSITIONS = reals(i -> xyz(USERS.get(i[1]))[i[0]], 3, 2);

    @TempDir
    Path folder;

    final Set<String> warnings = new LinkedHashSet<>();
    final FileProvider provider = new FileProvider();

    static Position source(int user, int path) {
        return path == 0 ? USERS.get(user) : POLE;
    }

    static double delayS(int user, int path) {
        return (source(user, path).rangeM() + source(user, path).distanceM(USERS.get(user))) / Radio.SPEED_OF_LIGHT;
    }

    /** Returns a path's complex term at one antenna and subcarrier. There is none beyond the second path. */
    static double[] term(int user, int path, int m, int n) {
        if (path > 1) {
            return new double[2];
        }
        Position source = source(user, path);
        int column = m / ROWS;
        double phase = 1
                + user
                + 2 * path
                + Math.PI * (column * source.yM() + (m % ROWS) * source.zM()) / source.rangeM()
                - 2 * Math.PI * n * RADIO.subcarrierSpacingHz() * delayS(user, path);
        double magnitude = (1 + user) * (path == 0 ? 1e-4 : 3e-5);
        return new double[] {magnitude * Math.cos(phase), magnitude * Math.sin(phase)};
    }

    static ComplexCube channel(int paths) {
        ComplexCube.Builder sum = ComplexCube.builder(new Shape(2, SUBCARRIERS, ANTENNAS));
        for (int user = 0; user < 2; user++) {
            for (int n = 0; n < SUBCARRIERS; n++) {
                for (int m = 0; m < ANTENNAS; m++) {
                    for (int path = 0; path < paths; path++) {
                        sum.add(user, n, m, term(user, path, m, n)[0], term(user, path, m, n)[1]);
                    }
                }
            }
        }
        return sum.build();
    }

    void assertFaithful(Scene scene) {
        assertThat(scene.channel().squaredDistance(channel(2)) / channel(2).energy())
                .isLessThan(1e-20);
        for (int user = 0; user < 2; user++) {
            assertThat(scene.userPositions().get(user).distanceM(USERS.get(user)))
                    .isLessThan(1e-9);
        }
        assertThat(warnings).isEmpty();
    }

    Scene draw(Path path, Map<String, ?> keys) {
        return draw(path, keys, List.of(0, 0), 0);
    }

    Scene draw(Path path, Map<String, ?> keys, List<Integer> groups, int trial) {
        Map<String, Object> given = new HashMap<>(keys);
        given.put("path", path.toString());
        return provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(RADIO, groups, trial, new SplittableRandom(trial), warnings::add));
    }

    Path save(String name, Map<String, ? extends NdArray> arrays) {
        ArrayFiles.write(folder.resolve(name), arrays);
        return folder.resolve(name);
    }

    /** Asserts one warning with some words, and the right channel. */
    void assertFaithfulButWarned(Scene scene, String... words) {
        assertThat(warnings).singleElement().asString().contains(words);
        warnings.clear();
        assertFaithful(scene);
    }

    static double[] times(double factor, double[] value) {
        return new double[] {factor * value[0], factor * value[1]};
    }

    static int byRows(int m) {
        return m % 4 * ROWS + m / 4;
    }

    static int flipped(int m) {
        return m / ROWS * ROWS + ROWS - 1 - m % ROWS;
    }

    static double[] at(int user, int n, int m) {
        return new double[] {CHANNEL.re(user, n, m), CHANNEL.im(user, n, m)};
    }

    static double[] xyz(Position point) {
        return new double[] {point.xM(), point.yM(), point.zM()};
    }

    static ComplexArray complex(Function<int[], double[]> value, int... shape) {
        RealArray re = reals(i -> value.apply(i)[0], shape);
        return new ComplexArray(
                re.shape(), re.values(), reals(i -> value.apply(i)[1], shape).values());
    }

    static RealArray reals(ToDoubleFunction<int[]> value, int... shape) {
        double[] values = new double[IntStream.of(shape).reduce(1, (a, b) -> a * b)];
        for (int flat = 0; flat < values.length; flat++) {
            int[] index = new int[shape.length];
            for (int axis = shape.length - 1, rest = flat; axis >= 0; rest /= shape[axis--]) {
                index[axis] = rest % shape[axis];
            }
            values[flat] = value.applyAsDouble(index);
        }
        return new RealArray(IntStream.of(shape).boxed().toList(), values);
    }
}
