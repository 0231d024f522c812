// Package maxflow computes maximum flows, minimum cuts and Gomory-Hu trees
// with floating-point capacities.
//
// It is made for loops that solve many small problems, such as the separation
// of cutting planes. A [Network] keeps its arrays from one problem to the
// next, so that nothing is allocated once they have grown. A flow can stop at
// a limit, and can go on from an earlier flow after a capacity was raised.
// [FromGraph] makes a network of a gonum graph.
//
// Bad arguments never panic. The first is recorded and reported by
// [Network.Err], and flows are NaN from then until [Network.Reset].
package maxflow
