package service

import "nirukta/internal/script"

// builtinAnalyses has no readings until the model is part of the program.
func (s *Service) builtinAnalyses(script.Text) ([]Analysis, error) { return nil, nil }
