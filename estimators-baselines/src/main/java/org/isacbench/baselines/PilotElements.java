package org.isacbench.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;

/** The resource elements that hold anybody's pilot, in the order of their symbols. */
final class PilotElements {
    private record Element(OfdmSymbol symbol, int column) {}

    private final List<Element> elements = new ArrayList<>();
    private final int[] symbols;
    private final int[] subcarriers;
    private final ComplexMatrix pilots;
    private final ComplexMatrix received;

    PilotElements(ReceivedGrid grid) {
        for (OfdmSymbol symbol : grid.pilotSymbols()) {
            double[] energies = symbol.pilots().dotColumns(symbol.pilots()).re;
            IntStream.range(0, grid.width())
                    .filter(column -> energies[column] > 0)
                    .forEach(column -> elements.add(new Element(symbol, column)));
        }
        symbols = elements.stream().mapToInt(element -> element.symbol.index()).toArray();
        subcarriers = elements.stream()
                .mapToInt(element -> grid.subcarrier(element.column))
                .toArray();
        pilots = gather(grid.users(), OfdmSymbol::pilots);
        received = gather(grid.antennas(), OfdmSymbol::received);
    }

    private ComplexMatrix gather(int rows, Function<OfdmSymbol, ComplexMatrix> source) {
        return new ComplexMatrix(
                rows,
                elements.size(),
                row -> ComplexVector.of(elements.stream()
                        .map(element -> source.apply(element.symbol).get(row, element.column))
                        .toList()));
    }

    int size() {
        return symbols.length;
    }

    /** Returns an element's column in the grid. */
    int column(int element) {
        return elements.get(element).column;
    }

    int[] symbols() {
        return symbols;
    }

    int[] subcarriers() {
        return subcarriers;
    }

    /** Returns users × elements. */
    ComplexMatrix pilots() {
        return pilots;
    }

    /** Returns antennas × elements. */
    ComplexMatrix received() {
        return received;
    }
}
