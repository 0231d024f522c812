// Package certificate checks proofs that a tour is the best one, or that there is none.
//
// It trusts nothing but the instance, and imports only the standard library. The format and the
// reason for each rule are in docs/certificates.md. Package cptp writes certificates, and its
// VerifyCertificate calls [Check] on one of its instances.
//
// No floating-point result is relied on. A float64 stands for the rational number that it is.
// Tours are valued in big.Rat. Bounds are summed in 128-bit integers, each term rounded to the safe side.
//
// A proof is a tree of subproblems. Each holds some of the tours with two or more customers, and
// its rules discard those that cannot be good. What is proved is the least bound under which any were discarded.
//
// The files, in the order of reading: instance, exact, reader, check, tour, tree, duals, rows, walks, clock.
package certificate
