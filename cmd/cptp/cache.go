package main

import "github.com/spf13/cobra"

func (a *app) addCache(*cobra.Command) {}
