package org.isacbench.frames;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.NdArray;

/** An estimate as named arrays. A truth has the same names, so that one script can read both. */
public final class EstimateFile {
    private static final String BY_SYMBOL = "channel_by_symbol";
    private static final List<String> PARTS_BESIDE_DATA =
            List.of("channel", BY_SYMBOL, "bit_llrs", "scatterers", "user_positions", "time_offsets");
    private static final List<String> FURTHER_PARTS =
            List.of("data", "data_variance", "scatterer_covariances", "noise_variance", "iterations");
    /** The harness adds these. They draw no warning, so that one estimator may pass on another's estimate. */
    private static final Pattern ADDED = Pattern.compile("format_version|runtime_s|transport_block.*|crc_ok"
            + "|bad_frame|unexplained_share|unchecked|standard_detector");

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
        return ArrayInput.read(file, "data", PARTS_BESIDE_DATA, reader(frame));
    }

    /** Reads a function's answer, and warns of each array in it that is no part of an estimate. */
    public static Estimate.Builder read(ArrayFile file, Frame frame, Consumer<String> warnings) {
        List<String> parts = Stream.concat(PARTS_BESIDE_DATA.stream(), FURTHER_PARTS.stream())
                .toList();
        return ArrayInput.read(file, "data", PARTS_BESIDE_DATA, in -> {
            in.names().stream()
                    .filter(name -> parts.stream().noneMatch(name::equalsIgnoreCase)
                            && !ADDED.matcher(name).matches())
                    .map(name -> "the result '" + name.replaceAll("\\p{Cc}", "?") + "' is unknown and is not scored; "
                            + NearNames.meant(name, parts, in::has)
                                    .map(meant -> "did you mean '" + meant + "'?")
                                    .orElse("these are: " + String.join(", ", parts)))
                    .forEach(warnings);
            return reader(frame).apply(in);
        });
    }

    private static Function<ArrayInput, Estimate.Builder> reader(Frame frame) {
        return in -> {
            Shape symbols = frame.dataShape();
            Estimate.Builder estimate = Estimate.partial();
            if (in.has(BY_SYMBOL)) {
                estimate.channelBySymbol(in.complexCubes(BY_SYMBOL, frame.symbols(), frame.channelShape()));
            } else if (in.has("channel")) {
                estimate.channel(complexCube(in, "channel", frame.channelShape()));
            } else {
                refuseMisspeltChannel(in);
            }
            if (in.has("data") || in.has("data_variance")) {
                estimate.data(complexCube(in, "data", symbols));
            }
            if (in.has("data_variance")) {
                estimate.dataVariance(realCube(in, "data_variance", symbols));
            }
            if (in.has("bit_llrs")) {
                int bits = symbols.columns() * frame.modulation().bits();
                estimate.bitLlrs(realCube(in, "bit_llrs", new Shape(symbols.planes(), symbols.rows(), bits)));
            }
            readGeometry(in, frame.users(), estimate);
            if (in.has("noise_variance")) {
                estimate.noiseVariance(in.scalar("noise_variance"));
            }
            if (in.has("iterations")) {
                estimate.iterations((int) in.scalar("iterations"));
            }
            if (estimate.build().isEmpty()) {
                throw new InvalidInputException(
                        "has nothing to score; give at least one of data, " + String.join(", ", PARTS_BESIDE_DATA));
            }
            return estimate;
        };
    }

    /** An estimate may lack a channel, so a slip in the name would pass for a partial answer. */
    private static void refuseMisspeltChannel(ArrayInput in) {
        for (String name : in.names()) {
            NearNames.meant(name, List.of("channel", BY_SYMBOL), in::has).ifPresent(meant -> {
                throw new InvalidInputException("has no channel, but has '" + name.replaceAll("\\p{Cc}", "?")
                        + "'; did you mean '" + meant + "'?");
            });
        }
    }

    private static void readGeometry(ArrayInput in, int users, Estimate.Builder estimate) {
        if (in.has("scatterers")) {
            List<Position> points = in.positions("scatterers", "scatterers");
            if (in.has("scatterer_covariances")) {
                estimate.scatterers(points, in.covariances("scatterer_covariances", points.size()));
            } else {
                estimate.scatterers(points);
            }
        }
        if (in.has("user_positions")) {
            List<Position> points = in.positions("user_positions", "users");
            if (points.size() != users) {
                throw new InvalidInputException("user_positions has " + points.size() + " rows but must have " + users);
            }
            estimate.userPositions(points);
        }
        if (in.has("time_offsets")) {
            estimate.timeOffsetsS(
                    Arrays.stream(in.vector("time_offsets", users)).boxed().toList());
        }
    }

    private static ComplexCube complexCube(ArrayInput in, String name, Shape expected) {
        ComplexCube cube = in.complexCube(name, expected.toString());
        requireShape(name, cube.shape(), expected);
        return cube;
    }

    private static RealCube realCube(ArrayInput in, String name, Shape expected) {
        RealCube cube = in.realCube(name, expected.toString());
        requireShape(name, cube.shape(), expected);
        return cube;
    }

    private static void requireShape(String name, Shape shape, Shape expected) {
        if (!shape.equals(expected)) {
            throw new InvalidInputException(name + " is " + shape + " but must be " + expected);
        }
    }

    /**
     * Writes an estimate.
     *
     * @param decoded a block for each user, or none if the frame is not coded
     * @param checks the self-check's figures and the harness's marks, by name
     */
    public static void write(
            Path file, Estimate estimate, double runtimeS, List<DecodedBlock> decoded, Map<String, Double> checks)
            throws IOException {
        output(estimate, runtimeS, decoded, checks).write(file);
    }

    /** Returns what {@link #write} would write. */
    public static Map<String, NdArray> arrays(
            Estimate estimate, double runtimeS, List<DecodedBlock> decoded, Map<String, Double> checks) {
        return output(estimate, runtimeS, decoded, checks).arrays();
    }

    /** Returns what {@link #writeTruth} would write. */
    public static Map<String, NdArray> arrays(Truth truth) {
        return output(truth).arrays();
    }

    /** Returns side information under the names that a truth has. */
    public static Map<String, NdArray> arrays(SideInformation side, Set<SideInformation.Kind> granted) {
        ArrayOutput out = new ArrayOutput();
        if (granted.contains(SideInformation.Kind.CHANNEL)) {
            out.cube("channel", side.channel());
            side.channelBySymbol().ifPresent(cubes -> out.cubes(BY_SYMBOL, cubes));
        }
        if (granted.contains(SideInformation.Kind.USER_POSITIONS)) {
            out.positions("user_positions", side.userPositions());
        }
        if (granted.contains(SideInformation.Kind.TIME_OFFSETS)) {
            out.vector("time_offsets", side.timeOffsetsS());
        }
        if (granted.contains(SideInformation.Kind.NOISE_VARIANCE)) {
            out.scalar("noise_variance", side.noiseVariance());
        }
        return out.arrays();
    }

    private static ArrayOutput output(
            Estimate estimate, double runtimeS, List<DecodedBlock> decoded, Map<String, Double> checks) {
        ArrayOutput out = arrays(estimate);
        out.scalar("runtime_s", runtimeS);
        checks.forEach(out::scalar);
        if (!decoded.isEmpty()) {
            addBlocks(out, decoded.stream().map(DecodedBlock::bits).toList());
            out.vector(
                    "crc_ok",
                    decoded.stream().map(block -> block.crcOk() ? 1 : 0).toList());
        }
        return out;
    }

    public static void writeTruth(Path file, Truth truth) throws IOException {
        output(truth).write(file);
    }

    private static ArrayOutput output(Truth truth) {
        Estimate.Builder perfect = truth.channelBySymbol()
                .map(channels -> Estimate.varying(channels, truth.data()))
                .orElseGet(() -> Estimate.builder(truth.channel(), truth.data()))
                .timeOffsetsS(truth.timeOffsetsS())
                .noiseVariance(truth.noiseVariance());
        if (!truth.scene().userPositions().isEmpty()) {
            perfect.userPositions(truth.scene().userPositions());
        }
        truth.scene().scatterers().ifPresent(perfect::scatterers);
        ArrayOutput out = arrays(perfect.build());
        truth.transportBlocks().ifPresent(blocks -> addBlocks(out, blocks));
        return out;
    }

    private static void addBlocks(ArrayOutput out, List<byte[]> blocks) {
        out.bits("transport_blocks", blocks);
        List<Integer> sizes = blocks.stream().map(block -> block.length).toList();
        if (sizes.stream().distinct().count() > 1) {
            out.vector("transport_block_bits", sizes);
        }
    }

    private static ArrayOutput arrays(Estimate estimate) {
        ArrayOutput out = new ArrayOutput();
        if (!estimate.hasChannel() || !estimate.hasData()) {
            out.requireSlotVersion();
        }
        if (estimate.hasChannel()) {
            out.cube("channel", estimate.channel());
        }
        estimate.channelBySymbol().ifPresent(cubes -> {
            out.requireSlotVersion();
            out.cubes(BY_SYMBOL, cubes);
        });
        if (estimate.hasData()) {
            out.cube("data", estimate.data());
        }
        estimate.dataVariance().ifPresent(cube -> out.cube("data_variance", cube));
        estimate.bitLlrs().ifPresent(cube -> out.cube("bit_llrs", cube));
        estimate.scatterers().ifPresent(points -> out.positions("scatterers", points));
        estimate.scattererCovariances().ifPresent(matrices -> out.covariances("scatterer_covariances", matrices));
        estimate.userPositions().ifPresent(points -> out.positions("user_positions", points));
        estimate.timeOffsetsS().ifPresent(offsets -> out.vector("time_offsets", offsets));
        estimate.noiseVariance().ifPresent(variance -> out.scalar("noise_variance", variance));
        estimate.iterations().ifPresent(count -> out.scalar("iterations", count));
        return out;
    }
}
