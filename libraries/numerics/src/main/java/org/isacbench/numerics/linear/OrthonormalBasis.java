package org.isacbench.numerics.linear;

import java.util.ArrayList;
import java.util.List;

/** A subspace that grows by Gram-Schmidt steps. */
public final class OrthonormalBasis {
    private final int dimension;
    private final List<ComplexVector> vectors = new ArrayList<>();

    public OrthonormalBasis(int dimension) {
        this.dimension = dimension;
    }

    public OrthonormalBasis copy() {
        OrthonormalBasis copy = new OrthonormalBasis(dimension);
        copy.vectors.addAll(vectors);
        return copy;
    }

    /** Adds the part of a vector that lies outside the subspace, unless its energy is at most the given one. */
    public void extend(ComplexVector vector, double negligibleEnergy) {
        ComplexVector rest = reject(vector);
        double energy = rest.energy();
        if (energy > negligibleEnergy) {
            vectors.add(rest.scale(1 / Math.sqrt(energy)));
        }
    }

    /** Returns the part of a vector that lies outside the subspace. */
    public ComplexVector reject(ComplexVector vector) {
        return rejectInPlace(vector.copy());
    }

    /** Reduces a vector to that part, and returns it. */
    public ComplexVector rejectInPlace(ComplexVector rest) {
        for (ComplexVector unit : vectors) {
            rest.addScaled(unit.dot(rest).times(-1), unit);
        }
        return rest;
    }

    public int size() {
        return vectors.size();
    }

    public ComplexMatrix rows() {
        return new ComplexMatrix(vectors.size(), dimension, vectors::get);
    }
}
