/** path-ml: the maximum-likelihood list of paths. {@link org.isacbench.sensing.ml.PathMlProvider} has the model. */
package org.isacbench.sensing.ml;
