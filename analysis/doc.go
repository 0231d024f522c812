// Package analysis turns instances and results into gota dataframes and pictures,
// compares settings, and answers what-if questions.
//
// In a frame, a number that does not exist is NaN, and text that does not exist
// is empty. Use [ReadCSV] and [WriteCSV] in place of gota's own, which round
// numbers to six decimals and read the id 007 as 7.
package analysis
