package main

import (
	"strings"
	"testing"
	"time"
)

const errands = `Name,Lat,Lon,Prize,Weight (kg),Volume (m3),Visit time,Opens,Closes
Depot,55,9,0,0,0,,8:00,17:00
Bakery,55.1,9,90,100,1,20 min,9:30 AM,11:00
Kiosk,55.5,9,90,100,1,20 min,8:00,8:30
Sofas,55.1,9.1,90,100,9,1h,,
Farm,55,9.5,5,100,1,20 min,,
`

func TestAPlannersDay(t *testing.T) {
	inScratch(t, "e.csv", errands)
	flags := strings.Fields("e.csv --speed 40km/h --capacity weight=1t,volume=8 --max-length 8h -o o.csv -o o.xlsx -o o.geojson -o o.gpx -o o.html")
	for _, command := range [][]string{{"solve"}, {"team", "--vehicles", "2"}} {
		contains(t, succeed(t, "", append(command, flags...)...).stdout,
			"Bakery      9:30   11:00     8:17  1:13   9:30       9:50               100                 1          11.12\n",
			"Left out   Kiosk: cannot be reached in time, given the customers' time windows\n",
			"Sofas: does not fit the capacity 8 m3 for Volume\n", "Farm: would need a prize above 54.6, and has 5\n")
		for _, name := range []string{"o.csv", "o.geojson", "o.gpx", "o.html"} {
			contains(t, content(t, name), "Bakery", "8:1")
		}
		contains(t, content(t, "o.xlsx"), "xl/worksheets/sheet3.xml")
	}
	equal(t, strings.Contains(succeed(t, "", "solve", "e.csv", "--speed", "40km/h", "--capacity", "1t,8", "--why=false").stdout, "Left out"), false)
}

func TestReasonsInJSON(t *testing.T) {
	inScratch(t, "e.csv", errands)
	solve := func(flags string) map[string]any {
		return succeed(t, "", strings.Fields("solve e.csv --speed 40km/h --capacity 1t,8 --json "+flags)...).fields(t)
	}
	equal(t, solve("")["left_out"], nil)
	equal(t, solve("--why")["left_out"].([]any)[0].(map[string]any)["cause"], "time")
	conflict := solve("--why --require Bakery,Sofas,Farm --capacity 1t,9.5")["conflict"].(map[string]any)
	equal(t, []any{conflict["customers"], conflict["limits"]}, []any{[]any{"Bakery", "Sofas"}, []any{"the capacity 9.5 m3 for Volume"}})
}

func TestMapsNeedPlacesOnEarth(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	out := execute(t.Context(), time.Now(), "", "solve", "s.csv", "-o", "s.gpx")
	equal(t, out.code, exitFailure)
	contains(t, out.stderr, "needs latitudes and longitudes")
}

func TestRoundingIsHintedAt(t *testing.T) {
	const triangle = "COMMENT : 3.41\nDIMENSION : 3\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 1 1\nDEMAND_SECTION\n1 0\n2 1\n3 1\n"
	inScratch(t, "t.vrp", triangle, "t.sol", "Route #1: 1 2\nCost 3.41\n")
	contains(t, succeed(t, "", "cvrp", "t.vrp").stdout, "mostly need --round none")
	equal(t, strings.Contains(succeed(t, "", "cvrp", "t.vrp", "--round", "none").stdout, "Rounding"), false)
	contains(t, execute(t.Context(), time.Now(), "", "verify", "t.vrp", "t.sol").stderr, "it passes with --round none")
}
