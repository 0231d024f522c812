package branchcut

import (
	"os"
	"strconv"
)

func tn(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}
func ti(name string, v int) int { return int(tn(name, float64(v))) }

var debug = ti("DEBUG", 0)
