package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/notebooks/internal/show"
)

// pictureWidth is in CSS pixels. A plot has more, for sharp screens.
const pictureWidth = 640

type object = map[string]any

// encode writes cells in version 4.5 of Jupyter's format.
func encode(cells []*cell) ([]byte, error) {
	var list []object
	executed := 0
	for k, c := range cells {
		o := object{"id": fmt.Sprint("cell-", k+1), "cell_type": "markdown", "metadata": object{}, "source": linesOf(c.text)}
		if !c.prose {
			outputs := []object{}
			for _, out := range c.outputs {
				outputs = append(outputs, encodeOutput(out))
			}
			executed++
			o["cell_type"], o["execution_count"], o["outputs"] = "code", executed, outputs
		}
		list = append(list, o)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(object{
		"cells": list, "nbformat": 4, "nbformat_minor": 5,
		"metadata": object{"language_info": object{"name": "go", "file_extension": ".go", "mimetype": "text/x-go"}},
	})
	return text.Bytes(), err
}

func encodeOutput(out show.Output) object {
	data, metadata := object{"text/plain": linesOf(out.Text)}, object{}
	switch {
	case out.PNG != nil:
		data["image/png"], metadata["image/png"] = out.PNG, object{"width": pictureWidth}
	case out.HTML != "":
		data["text/html"] = linesOf(out.HTML)
	default:
		return object{"output_type": "stream", "name": "stdout", "text": linesOf(out.Text)}
	}
	return object{"output_type": "display_data", "data": data, "metadata": metadata}
}

// linesOf splits text as Jupyter does, so that a change to it makes a short diff.
func linesOf(text string) []string { return slices.Collect(strings.Lines(text)) }
