// Command makeforms writes the built-in model's forms, from its learnt part and today's grammar.
//
//	makeforms MODEL FORMS
//
// MODEL may be a whole file from nirukta train, and is then cut down to its learnt part.
package main

import (
	"context"
	"log"
	"os"

	"nirukta/internal/reading/segment/model"
	"nirukta/internal/reading/segment/train"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: makeforms MODEL FORMS")
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func run(modelPath, formsPath string) error {
	data, err := os.ReadFile(modelPath)
	if err != nil {
		return err
	}
	m, oldForms, err := model.LoadLearnt(string(data))
	if err != nil {
		return err
	}
	if err := train.MakeForms(context.Background(), m); err != nil {
		return err
	}
	forms, err := m.EncodeForms()
	if err != nil {
		return err
	}
	if err := os.WriteFile(formsPath, forms, 0o644); err != nil {
		return err
	}
	if oldForms == "" {
		return nil
	}
	return os.Truncate(modelPath, int64(len(data)-len(oldForms)))
}
