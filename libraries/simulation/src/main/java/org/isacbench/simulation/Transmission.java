package org.isacbench.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Modulation;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;

/**
 * The data that the users send in one frame.
 *
 * @param data T×N×K
 * @param transportBlocks one for each user, or none if the layout is uncoded
 */
record Transmission(ComplexCube data, List<byte[]> transportBlocks) {
    /** Gives the labels of one user's symbols, in the order in which they are sent. */
    private interface Labels {
        int next(int user);
    }

    static Transmission draw(SlotLayout layout, RandomGenerator random) {
        Modulation modulation = layout.modulation();
        if (layout.code().isEmpty()) {
            return new Transmission(fill(layout, random, user -> random.nextInt(modulation.points())), List.of());
        }
        List<byte[]> blocks = new ArrayList<>();
        List<byte[]> coded = new ArrayList<>();
        ChannelCode code = layout.code().get();
        for (int user = 0; user < layout.pilots().shape().columns(); user++) {
            blocks.add(randomBits(code.blockBits(user), random));
            coded.add(code.encode(user, blocks.get(user)));
            requireFit(layout, user, coded.get(user).length);
        }
        int[] sent = new int[coded.size()];
        Labels labels = user -> {
            int label = 0;
            for (int bit = 0; bit < modulation.bits(); bit++) {
                label = 2 * label + coded.get(user)[sent[user]++];
            }
            return label;
        };
        return new Transmission(fill(layout, random, labels), blocks);
    }

    private static ComplexCube fill(SlotLayout layout, RandomGenerator random, Labels labels) {
        Shape shape = layout.pilots().shape();
        Modulation modulation = layout.modulation();
        double[] pointRe = new double[modulation.points()];
        double[] pointIm = new double[modulation.points()];
        for (int label = 0; label < pointRe.length; label++) {
            pointRe[label] = modulation.re(label);
            pointIm[label] = modulation.im(label);
        }
        ComplexCube.Builder data = ComplexCube.builder(shape);
        for (int t = 0; t < shape.planes(); t++) {
            for (int user = 0; user < shape.columns(); user++) {
                for (int n = 0; n < shape.rows(); n++) {
                    double power = layout.dataPower().get(t, n, user);
                    if (power > 0 && modulation == Modulation.GAUSSIAN) {
                        double deviation = Math.sqrt(power / 2);
                        data.set(t, n, user, deviation * random.nextGaussian(), deviation * random.nextGaussian());
                    } else if (power > 0) {
                        int label = labels.next(user);
                        data.set(t, n, user, Math.sqrt(power) * pointRe[label], Math.sqrt(power) * pointIm[label]);
                    }
                }
            }
        }
        return data.build();
    }

    private static byte[] randomBits(int count, RandomGenerator random) {
        byte[] bits = new byte[count];
        long word = 0;
        for (int i = 0; i < count; i++) {
            word = i % Long.SIZE == 0 ? random.nextLong() : word >>> 1;
            bits[i] = (byte) (word & 1);
        }
        return bits;
    }

    private static void requireFit(SlotLayout layout, int user, int codedBits) {
        Shape shape = layout.dataPower().shape();
        int room = 0;
        for (int t = 0; t < shape.planes(); t++) {
            for (int n = 0; n < shape.rows(); n++) {
                room += layout.dataPower().get(t, n, user) > 0
                        ? layout.modulation().bits()
                        : 0;
            }
        }
        if (room != codedBits) {
            throw new IllegalStateException("the waveform's code gives user " + user + " (from 0) " + codedBits
                    + " bits, but its data elements hold " + room);
        }
    }
}
