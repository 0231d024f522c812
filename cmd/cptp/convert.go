package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/format"
)

func (a *app) convertCommand() *cobra.Command {
	var instance instanceFlags
	var out instanceOutput
	cmd := &cobra.Command{
		Use:   "convert FILE [OUT]",
		Short: "Write an instance as TSPLIB, JSON or CSV",
		Long: `Write an instance as TSPLIB, JSON or CSV, with the changes that the flags make.
OUT is short for --out OUT. What the format cannot keep is named on standard error.`,
		Example: `  cptp convert samples/rich-100.vrp rich-100.json
  cptp convert samples/customers.csv --capacity 60 --format tsplib`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) < 2 || out.path != "" {
				return takes("FILE")(cmd, args)
			}
			out.path = args[1]
			return takes("FILE", "OUT")(cmd, args)
		},
		RunE: action(func(_ context.Context, args []string) error {
			if err := out.prepare(a, instance.inputs(args[0])...); err != nil {
				return err
			}
			in, err := instance.load(a, args[0])
			if err != nil {
				return err
			}
			if in.Name == "" && out.format == format.TSPLIB { // Other programs insist on a NAME.
				in.Name = instanceName(args[0], in)
			}
			return out.write(a, in)
		}),
	}
	out.register(cmd)
	instance.register(cmd)
	return cmd
}
