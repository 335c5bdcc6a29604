package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.CHANNEL;
import static org.isacbench.frames.NamedArray.CHANNEL_BY_SYMBOL;
import static org.isacbench.frames.NamedArray.CRC_OK;
import static org.isacbench.frames.NamedArray.DATA;
import static org.isacbench.frames.NamedArray.DATA_VARIANCE;
import static org.isacbench.frames.NamedArray.NOISE_VARIANCE;
import static org.isacbench.frames.NamedArray.PATH_SCORE;
import static org.isacbench.frames.NamedArray.RUNTIME_S;
import static org.isacbench.frames.NamedArray.SCATTERERS;
import static org.isacbench.frames.NamedArray.TIME_OFFSETS;
import static org.isacbench.frames.NamedArray.TRANSPORT_BLOCKS;
import static org.isacbench.frames.NamedArray.TRANSPORT_BLOCK_BITS;
import static org.isacbench.frames.NamedArray.USER_POSITIONS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.frames.NamedArray.Role;

/** An estimate as named arrays. A truth has the same names, so that one script can read both. */
public final class EstimateFile {
    private static final List<String> PARTS_BESIDE_DATA = NamedArray.ids(Role.SCORED).stream()
            .filter(id -> !id.equals(DATA.id()))
            .toList();
    private static final List<String> PARTS = Stream.of(
                    PARTS_BESIDE_DATA, List.of(DATA.id()), NamedArray.ids(Role.DETAIL))
            .flatMap(List::stream)
            .toList();
    /** The harness adds these. They draw no warning, so that one estimator may pass on another's estimate. */
    private static final Pattern ADDED = Pattern.compile(String.join("|", NamedArray.ids(Role.ADDED))
            + "|transport_block.*|bad_frame|unexplained_share|unchecked|standard_detector");

    /** A file with paths leaves out a channel by symbol of more values, and with it the mean, which would mislead. */
    private static final long MOST_DENSE_VALUES = 1 << 24;

    private EstimateFile() {}

    /** Returns a frame's file name, with .mat added unless it ends in that or .npz. MATLAB and SciPy both read .mat. */
    public static String nameFor(Path frame) {
        String name = String.valueOf(frame.getFileName());
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".npz") || lower.endsWith(".mat") ? name : name + ".mat";
    }

    /**
     * Reads the estimate of a frame, which may be partial, without its run time. Other arrays in the file are ignored.
     *
     * @throws InvalidInputException naming the file and the array that is missing or does not fit the frame
     */
    public static Estimate.Builder read(Path file, Frame frame) {
        return ArrayInput.read(file, DATA.id(), PARTS_BESIDE_DATA, in -> read(in, frame));
    }

    /** Reads a function's answer, and warns of each array in it that is no part of an estimate. */
    public static Estimate.Builder read(ArrayFile file, Frame frame, Consumer<String> warnings) {
        return ArrayInput.read(file, DATA.id(), PARTS_BESIDE_DATA, in -> {
            in.names().stream()
                    .filter(name -> PARTS.stream().noneMatch(name::equalsIgnoreCase)
                            && !ADDED.matcher(name).matches())
                    .map(name -> "the result '" + name.replaceAll("\\p{Cc}", "?") + "' is unknown and is not scored; "
                            + NearNames.meant(name, PARTS, in::has)
                                    .map(meant -> "did you mean '" + meant + "'?")
                                    .orElse("these are: " + String.join(", ", PARTS)))
                    .forEach(warnings);
            return read(in, frame);
        });
    }

    private static Estimate.Builder read(ArrayInput in, Frame frame) {
        in.expect(frame);
        if (!in.has(CHANNEL_BY_SYMBOL) && !in.has(CHANNEL)) {
            refuseMisspeltChannel(in);
        }
        Estimate.Builder estimate = Estimate.partial();
        for (EstimatePart<?> part : EstimatePart.ALL) {
            if (isRead(part.array(), in)) {
                part.read(in, estimate);
            }
        }
        if (estimate.build().isEmpty()) {
            throw new InvalidInputException(
                    "has nothing to score; give at least one of data, " + String.join(", ", PARTS_BESIDE_DATA));
        }
        return estimate;
    }

    private static boolean isRead(NamedArray array, ArrayInput in) {
        return switch (array) {
            case CHANNEL -> !in.has(CHANNEL_BY_SYMBOL) && in.has(CHANNEL);
            case DATA -> in.has(DATA) || in.has(DATA_VARIANCE);
            case SCATTERER_COVARIANCES -> in.has(SCATTERERS) && in.has(array);
            case PATH_DELAY_S -> PathArrays.areIn(in);
            default -> in.has(array);
        };
    }

    /** An estimate may lack a channel, so a slip in the name would pass for a partial answer. */
    private static void refuseMisspeltChannel(ArrayInput in) {
        for (String name : in.names()) {
            NearNames.meant(name, List.of(CHANNEL.id(), CHANNEL_BY_SYMBOL.id()), in::has)
                    .ifPresent(meant -> {
                        throw new InvalidInputException("has no channel, but has '" + name.replaceAll("\\p{Cc}", "?")
                                + "'; did you mean '" + meant + "'?");
                    });
        }
    }

    /**
     * Writes an estimate.
     *
     * @param decoded a block for each user, or none if the frame is not coded
     * @param checks the self-check's figures and the harness's marks, by name
     */
    public static void write(
            Path file,
            Estimate estimate,
            Frame frame,
            double runtimeS,
            List<DecodedBlock> decoded,
            Map<String, Double> checks)
            throws IOException {
        output(estimate, frame, runtimeS, decoded, checks).write(file);
    }

    /** Returns what {@link #write} would write. */
    public static Map<String, NdArray> arrays(
            Estimate estimate, Frame frame, double runtimeS, List<DecodedBlock> decoded, Map<String, Double> checks) {
        return output(estimate, frame, runtimeS, decoded, checks).arrays();
    }

    /** Returns what {@link #writeTruth} would write. */
    public static Map<String, NdArray> arrays(Truth truth, Frame frame) {
        return output(truth, frame).arrays();
    }

    /** Returns side information under the names that a truth has. */
    public static Map<String, NdArray> arrays(SideInformation side, Set<SideInformation.Kind> granted) {
        ArrayOutput out = new ArrayOutput();
        if (granted.contains(SideInformation.Kind.CHANNEL)) {
            out.cube(CHANNEL, side.channel());
            side.channelBySymbol().ifPresent(cubes -> out.cubes(CHANNEL_BY_SYMBOL, cubes));
        }
        if (granted.contains(SideInformation.Kind.USER_POSITIONS)) {
            out.positions(USER_POSITIONS, side.userPositions());
        }
        if (granted.contains(SideInformation.Kind.TIME_OFFSETS)) {
            out.vector(TIME_OFFSETS, side.timeOffsetsS());
        }
        if (granted.contains(SideInformation.Kind.NOISE_VARIANCE)) {
            out.scalar(NOISE_VARIANCE, side.noiseVariance());
        }
        return out.arrays();
    }

    private static ArrayOutput output(
            Estimate estimate, Frame frame, double runtimeS, List<DecodedBlock> decoded, Map<String, Double> checks) {
        ArrayOutput out = parts(estimate, frame, new ArrayOutput());
        if (!out.has(CHANNEL) || !estimate.hasData()) {
            out.requireVersion(ArrayOutput.SLOT_VERSION);
        }
        out.scalar(RUNTIME_S, runtimeS);
        checks.forEach((name, value) -> out.arrays().put(name, RealArray.scalar(value)));
        if (!decoded.isEmpty()) {
            addBlocks(out, decoded.stream().map(DecodedBlock::bits).toList());
            out.vector(
                    CRC_OK, decoded.stream().map(block -> block.crcOk() ? 1 : 0).toList());
        }
        return out;
    }

    public static void writeTruth(Path file, Truth truth, Frame frame) throws IOException {
        output(truth, frame).write(file);
    }

    private static ArrayOutput output(Truth truth, Frame frame) {
        ArrayOutput out = new ArrayOutput();
        if (isTooLong(truth.channelBySymbol(), frame) && truth.paths().isPresent()) {
            out.requireVersion(ArrayOutput.SLOT_VERSION);
        } else {
            out.cube(CHANNEL, truth.channel());
            truth.channelBySymbol().ifPresent(cubes -> out.cubes(CHANNEL_BY_SYMBOL, cubes));
        }
        Estimate.Builder perfect = Estimate.partial()
                .data(truth.data())
                .timeOffsetsS(truth.timeOffsetsS())
                .noiseVariance(truth.noiseVariance());
        if (!truth.scene().userPositions().isEmpty()) {
            perfect.userPositions(truth.scene().userPositions());
        }
        truth.scene().scatterers().ifPresent(perfect::scatterers);
        truth.paths().ifPresent(perfect::paths);
        parts(perfect.build(), frame, out).arrays().remove(PATH_SCORE.id());
        truth.transportBlocks().ifPresent(blocks -> addBlocks(out, blocks));
        return out;
    }

    private static void addBlocks(ArrayOutput out, List<byte[]> blocks) {
        out.bits(TRANSPORT_BLOCKS, blocks);
        List<Integer> sizes = blocks.stream().map(block -> block.length).toList();
        if (sizes.stream().distinct().count() > 1) {
            out.vector(TRANSPORT_BLOCK_BITS, sizes);
        }
    }

    private static ArrayOutput parts(Estimate estimate, Frame frame, ArrayOutput out) {
        boolean pathsStandIn =
                isTooLong(estimate.channelBySymbol(), frame) && estimate.paths().isPresent();
        EstimatePart.ALL.stream()
                .filter(part -> !pathsStandIn || (part.array() != CHANNEL && part.array() != CHANNEL_BY_SYMBOL))
                .forEach(part -> part.write(estimate, out));
        estimate.paths()
                .ifPresent(paths -> PathArrays.writeTargets(
                        out, paths, estimate.timeOffsetsS().orElse(List.of()), frame));
        return out;
    }

    private static boolean isTooLong(Optional<List<ComplexCube>> channelBySymbol, Frame frame) {
        return channelBySymbol.isPresent()
                && (long) frame.symbols() * frame.channelShape().size() > MOST_DENSE_VALUES;
    }
}
