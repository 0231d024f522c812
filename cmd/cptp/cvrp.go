package main

import "github.com/spf13/cobra"

func (a *app) addCVRP(*cobra.Command) {}
