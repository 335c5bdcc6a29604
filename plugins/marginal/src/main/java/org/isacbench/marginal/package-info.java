/**
 * The estimator {@code marginal-ml} and the bounds of its model. Read it in this order: {@code likelihood} fits a model
 * of paths, {@code proposals} suggests new paths, {@code search} grows the model from them, {@code aliases} and
 * {@code timing} settle what a pilot comb and Gaussian data leave open, and {@code answer} makes the estimate.
 */
package org.isacbench.marginal;
