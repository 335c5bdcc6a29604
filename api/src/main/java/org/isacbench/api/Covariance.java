package org.isacbench.api;

/** The six distinct entries of a position's covariance matrix, in square metres. */
public record Covariance(double xxM2, double xyM2, double xzM2, double yyM2, double yzM2, double zzM2) {}
