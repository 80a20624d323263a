package service

import (
	"context"
	"errors"
	"fmt"
)

// A Finding is one thing that Check found.
type Finding struct {
	Check   string `json:"check"`
	Source  string `json:"source"` // empty when it concerns the whole store
	Message string `json:"message"`
}

// A CheckReport is the result of Check. Each list holds at most [MaxFindings] items.
type CheckReport struct {
	Checked []string `json:"checked"`
	// Faults are damage: stored data that contradicts itself.
	Faults     []Finding `json:"faults"`
	FaultCount int       `json:"faultCount"`
	// Notes are for the editors of a source, such as a reference that leads nowhere.
	Notes     []Finding `json:"notes"`
	NoteCount int       `json:"noteCount"`
}

// MaxFindings is how many faults, and how many notes, a report lists.
const MaxFindings = 1000

// A check verifies one part of the store. An error from it is reported as a fault.
type check struct {
	name string
	run  func(ctx context.Context, c *checker) error
}

// A checker is a view, and a place for what is found in it. It is not safe for concurrent use.
type checker struct {
	*view
	service *Service
	only    string // the one source to check, or empty for all
	name    string
	report  CheckReport
}

// wants reports whether the source is to be checked.
func (c *checker) wants(source string) bool { return c.only == "" || c.only == source }

// faults returns a function that reports damage in a source.
func (c *checker) faults(source string) func(message string) {
	return c.reporter(source, &c.report.Faults, &c.report.FaultCount)
}

// notes returns a function that reports what a source's editors should look at.
func (c *checker) notes(source string) func(message string) {
	return c.reporter(source, &c.report.Notes, &c.report.NoteCount)
}

func (c *checker) reporter(source string, list *[]Finding, count *int) func(string) {
	return func(message string) {
		if !c.wants(source) && source != "" {
			return
		}
		if *count++; len(*list) < MaxFindings {
			*list = append(*list, Finding{Check: c.name, Source: source, Message: message})
		}
	}
}

// Check verifies every checksum, edge and index of the store, or of the one source named.
func (s *Service) Check(ctx context.Context, source string) (CheckReport, error) {
	c := &checker{view: s.view(), service: s}
	defer c.close()
	if source != "" {
		info, err := c.describe(source)
		if err != nil {
			return CheckReport{}, err
		}
		c.only = info.Name
	}
	for _, check := range checks() {
		c.name = check.name
		err := check.run(ctx, c)
		if ctx.Err() != nil {
			return c.report, ctx.Err()
		}
		if errors.Is(err, ErrDamaged) {
			c.faults("")(err.Error())
		} else if err != nil {
			c.faults("")(fmt.Sprintf("the check could not go on: %v", err))
		}
		c.report.Checked = append(c.report.Checked, check.name)
	}
	return c.report, nil
}

// UnopenedReport is the report on a store that is too damaged to open.
func UnopenedReport(damage error) CheckReport {
	fault := Finding{Check: "storage", Message: damage.Error()}
	return CheckReport{Checked: []string{fault.Check}, Faults: []Finding{fault}, FaultCount: 1}
}

func checkStorage(ctx context.Context, c *checker) error {
	for _, src := range c.sources {
		if len(src.Kinds) == 0 {
			c.faults(src.Name)("its description cannot be read; import it again")
		}
	}
	return c.snapshot.Check(ctx)
}
