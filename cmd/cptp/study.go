package main

import "github.com/spf13/cobra"

func (a *app) addStudy(*cobra.Command) {}
