package colgen

import (
	"fmt"
	"os"
	"strconv"
)

func tn(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var debugging = os.Getenv("DBG") != ""

func dbg(format string, args ...any) {
	if debugging {
		fmt.Fprintf(os.Stderr, format+"\n", args...)
	}
}
