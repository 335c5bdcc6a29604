package org.isacbench.waveforms.nr;

import static org.isacbench.waveforms.nr.NrPuschProvider.CDM_GROUPS_WITHOUT_DATA;
import static org.isacbench.waveforms.nr.NrPuschProvider.DMRS_ADDITIONAL_POSITION;
import static org.isacbench.waveforms.nr.NrPuschProvider.DMRS_LENGTH;
import static org.isacbench.waveforms.nr.NrPuschProvider.DMRS_PORTS;
import static org.isacbench.waveforms.nr.NrPuschProvider.DMRS_TYPE;
import static org.isacbench.waveforms.nr.NrPuschProvider.MAX_RNTI;
import static org.isacbench.waveforms.nr.NrPuschProvider.MCS;
import static org.isacbench.waveforms.nr.NrPuschProvider.MCS_TABLE;
import static org.isacbench.waveforms.nr.NrPuschProvider.N_ID;
import static org.isacbench.waveforms.nr.NrPuschProvider.N_RNTI;
import static org.isacbench.waveforms.nr.NrPuschProvider.PRBS;
import static org.isacbench.waveforms.nr.NrPuschProvider.SLOT_NUMBER;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.Waveform;
import org.isacbench.waveforms.ldpc.LdpcKernels;

/** Lays out a slot in which all users share the same resource blocks, each on its own DM-RS port. */
final class NrPusch implements Waveform {
    static final LdpcKernels FASTEST = LdpcKernels.fastest();

    /** TS 38.211, Table 4.2-1. */
    private static final List<Double> SPACINGS_HZ = List.of(15e3, 30e3, 60e3, 120e3, 240e3, 480e3, 960e3);

    private final Settings settings;
    private final LdpcKernels kernels;
    private final Mcs mcs;
    private final Dmrs dmrs;
    private final DmrsPorts ports;
    private final Map<Integer, SlotLayout> layoutsByUsers = new ConcurrentHashMap<>();

    NrPusch(Settings settings, LdpcKernels kernels) {
        this.settings = settings;
        this.kernels = kernels;
        mcs = Mcs.of(settings.get(MCS_TABLE), settings.get(MCS));
        dmrs = new Dmrs(
                settings.get(DMRS_TYPE),
                settings.get(DMRS_LENGTH),
                settings.get(DMRS_ADDITIONAL_POSITION),
                settings.get(CDM_GROUPS_WITHOUT_DATA));
        ports = new DmrsPorts(dmrs, settings.get(DMRS_PORTS));
    }

    @Override
    public SlotLayout layout(SlotRequest request) {
        double spacingHz = request.subcarrierSpacingHz();
        requireNumerology(spacingHz);
        List<Integer> used = ports.of(request.users());
        return layoutsByUsers
                .computeIfAbsent(used.size(), users -> layout(used))
                .withSymbolDurationS(15 / (Dmrs.SYMBOLS * spacingHz));
    }

    private void requireNumerology(double spacingHz) {
        int numerology = SPACINGS_HZ.indexOf(Math.rint(spacingHz));
        if (numerology < 0) {
            throw new InvalidInputException("subcarrier_spacing_hz must be 15e3, 30e3, 60e3, 120e3, 240e3, 480e3 or"
                    + " 960e3 with nr-pusch, not " + spacingHz);
        }
        int slots = 10 << numerology;
        if (settings.get(SLOT_NUMBER) >= slots) {
            throw new InvalidInputException("slot_number must be 0 to " + (slots - 1) + " at a spacing of "
                    + (15 << numerology) + " kHz, not " + settings.get(SLOT_NUMBER));
        }
    }

    private SlotLayout layout(List<Integer> used) {
        ChannelCode code = code(used.size());
        ComplexCube pilots = dmrs.pilots(settings.get(PRBS), used, settings.get(SLOT_NUMBER), settings.get(N_ID));
        return SlotLayout.of(pilots, dataPower(pilots.shape()), mcs.modulation())
                .withCode(code, json(used));
    }

    private RealCube dataPower(Shape shape) {
        double[] power = new double[shape.size()];
        for (int t = 0; t < shape.planes(); t++) {
            for (int n = 0; n < shape.rows(); n++) {
                for (int user = 0; user < shape.columns(); user++) {
                    power[shape.index(t, n, user)] = dmrs.holdsData(t, n) ? 1 : 0;
                }
            }
        }
        return RealCube.of(shape, power);
    }

    private ChannelCode code(int users) {
        int firstRnti = settings.get(N_RNTI);
        if (firstRnti + users - 1 > MAX_RNTI) {
            throw new InvalidInputException("n_rnti must be 0 to " + (MAX_RNTI - users + 1) + " with " + users
                    + " users, who count up from it, not " + firstRnti);
        }
        int prbs = settings.get(PRBS);
        int bits = mcs.modulation().bits();
        int codedBits = prbs * dmrs.dataElementsPerPrb() * bits;
        List<byte[]> scramblers = IntStream.range(firstRnti, firstRnti + users)
                .mapToObj(rnti -> GoldSequence.bits(((long) rnti << 15) + settings.get(N_ID), codedBits))
                .toList();
        int size = TransportBlockSize.of(prbs, dmrs.dataElementsPerPrb(), bits, mcs.rate());
        return new UplinkSharedChannel(size, mcs, scramblers, kernels);
    }

    /** Every value is a whole number or a list of them, which Java prints as JSON does. */
    private String json(List<Integer> used) {
        Map<String, Object> values = new LinkedHashMap<>(settings.asMap());
        values.put(DMRS_PORTS.name(), used);
        return values.entrySet().stream()
                .map(entry -> "\"" + entry.getKey() + "\": " + entry.getValue())
                .collect(Collectors.joining(", ", "{\"id\": \"" + NrPuschProvider.ID + "\", ", "}"));
    }
}
