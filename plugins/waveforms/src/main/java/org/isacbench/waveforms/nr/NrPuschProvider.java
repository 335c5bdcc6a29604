package org.isacbench.waveforms.nr;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.Waveform;
import org.isacbench.api.WaveformProvider;

/** The 5G NR uplink slot. docs/reference/waveforms.md says which parts of the standard it has. */
public final class NrPuschProvider implements WaveformProvider {
    static final String ID = "nr-pusch";
    static final int MAX_RNTI = 65_535;

    static final Parameter<Integer> PRBS = Parameter.integer("prbs", 24, 1, 275, "Resource blocks of 12 subcarriers");
    static final Parameter<Integer> MCS =
            Parameter.integer("mcs", 14, 0, 28, "Modulation and coding scheme; up to 27 in table 2");
    static final Parameter<Integer> MCS_TABLE =
            Parameter.integer("mcs_table", 1, 1, 3, "Table of TS 38.214: 1 up to 64-QAM, 2 up to 256-QAM, 3 low rates");
    static final Parameter<Integer> DMRS_TYPE =
            Parameter.integer("dmrs_type", 1, 1, 2, "1 has two combs; 2 has three groups of subcarrier pairs");
    static final Parameter<Integer> DMRS_LENGTH =
            Parameter.integer("dmrs_length", 1, 1, 2, "Symbols at each DM-RS position; 2 doubles the ports");
    static final Parameter<Integer> DMRS_ADDITIONAL_POSITION = Parameter.integer(
            "dmrs_additional_position", 1, 0, 3, "DM-RS positions after the first; up to 1 with length 2");
    static final Parameter<Integer> CDM_GROUPS_WITHOUT_DATA = Parameter.integer(
            "cdm_groups_without_data", 2, 1, 3, "CDM groups that carry no data in DM-RS symbols; up to 2 with type 1");
    static final Parameter<List<Double>> DMRS_PORTS =
            Parameter.reals("dmrs_ports", List.of(), "One port for each user; if empty, the lowest ones: 0, 1, 2 ...");
    static final Parameter<Integer> SLOT_NUMBER =
            Parameter.integer("slot_number", 0, 0, 639, "The slot's place in its radio frame, which seeds the DM-RS");
    static final Parameter<Integer> N_ID =
            Parameter.integer("n_id", 0, 0, 1023, "Scrambling identity of both data and DM-RS");
    static final Parameter<Integer> N_RNTI =
            Parameter.integer("n_rnti", 1, 0, MAX_RNTI, "The first user's RNTI; the others count up from it");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "A 5G NR uplink slot with DM-RS and LDPC, one layer for each user";
    }

    @Override
    public Optional<String> citation() {
        return Optional.of("3GPP TS 38.211, TS 38.212 and TS 38.214");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                PRBS,
                MCS,
                MCS_TABLE,
                DMRS_TYPE,
                DMRS_LENGTH,
                DMRS_ADDITIONAL_POSITION,
                CDM_GROUPS_WITHOUT_DATA,
                DMRS_PORTS,
                SLOT_NUMBER,
                N_ID,
                N_RNTI);
    }

    @Override
    public Waveform create(Settings settings) {
        return new NrPusch(settings, NrPusch.FASTEST);
    }
}
