package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/prizetour/prizetour/certificate"
	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/safefile"
)

// solveCertified solves while a certificate is written beside its path, which it gets once it is whole.
func solveCertified(ctx context.Context, path string, in *cptp.Instance, opts cptp.Options) (res *cptp.Result, err error) {
	failed := safefile.Write(path, func(w io.Writer) error {
		opts.Certificate = w
		res, err = cptp.Solve(ctx, in, opts)
		return err
	})
	if failed != nil && (err == nil || errors.As(err, new(*os.PathError))) {
		return nil, fileError(path, failed)
	}
	return res, err
}

// certificateName is that of a run in a batch: its instance, its settings other than the folder, and its seed.
// It is empty without a folder.
func (p *point) certificateName(file string, seed int) string {
	if p.certificates == "" {
		return ""
	}
	stem, _ := splitName(file)
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(".,=+-", r) {
			return r
		}
		return '_'
	}, strings.Join(slices.DeleteFunc(slices.Clone(p.settings), func(word string) bool { return strings.HasPrefix(word, "certificates=") }), " "))
	return filepath.Join(p.certificates, fmt.Sprintf("%s_%s_seed=%d.cert", stem, name, seed))
}

// prepareCertificates makes their folders, and refuses runs that would share a name.
func (c *batchCommand) prepareCertificates(jobs []batch.Job) error {
	points, owners := map[string]*point{}, map[string]string{}
	for _, p := range c.points {
		if p.certificates == "" {
			continue
		}
		if err := os.MkdirAll(p.certificates, 0o777); err != nil {
			return fileError(p.certificates, err)
		}
		points[p.name] = p
	}
	for _, job := range jobs {
		if p := points[job.Settings]; p != nil {
			name := p.certificateName(job.File, job.Seed)
			if other, taken := owners[strings.ToLower(name)]; taken {
				return fmt.Errorf("runs of %s and %s would both write %s; give them batches with different folders", other, job.File, name)
			}
			owners[strings.ToLower(name)] = job.File
		}
	}
	return nil
}

// isCertificate goes by a file's start, or by its name if that is damaged.
func isCertificate(path string, file *bufio.Reader) bool {
	head, _ := file.Peek(file.Size())
	if text, err := gzip.NewReader(bytes.NewReader(head)); err == nil {
		head, _ = io.ReadAll(io.LimitReader(text, int64(len(certificate.Signature))))
	}
	return bytes.HasPrefix(head, []byte(certificate.Signature)) || strings.EqualFold(filepath.Ext(path), ".cert")
}

// verifyCertificate adds what is proved to the summary. Unless that settles the instance, it is an error.
func (c *verifyCommand) verifyCertificate(ctx context.Context, in *cptp.Instance, file io.Reader, s *summary) error {
	verdict, err := cptp.VerifyCertificate(ctx, in, file)
	switch {
	case err != nil:
		return fmt.Errorf("the certificate is refused: %w", err)
	case verdict.Claim == certificate.Bounded && verdict.Bound == nil:
		return errors.New("the certificate is valid, but proves no bound")
	case verdict.Claim == certificate.Bounded && verdict.Tour == nil:
		return fmt.Errorf("the certificate is valid, but has no tour, and proves only that none is below %s", outward(verdict.Bound, big.ToNegativeInf))
	case verdict.Claim == certificate.Bounded:
		return fmt.Errorf("the certificate is valid, but does not prove its tour of %s optimal: only that no tour is below %s, a gap of %s",
			outward(verdict.Objective, big.ToNearestEven), outward(verdict.Bound, big.ToNegativeInf), outward(verdict.Gap, big.ToPositiveInf))
	case verdict.Claim == certificate.Infeasible:
		s.add("Status", "infeasible")
		s.add("Proved", "there is no tour")
	default:
		s.add("Status", "optimal")
		s.add("Objective", "%s", outward(verdict.Objective, big.ToNearestEven))
		if verdict.Claim == certificate.Optimal {
			s.add("Proved", "no tour is better, exactly")
		} else {
			s.add("Proved", "no tour is better by more than %s on the float64 costs, which is within the tolerance", outward(verdict.Gap, big.ToPositiveInf))
			s.add("Exact gap", "%s", verdict.Gap.RatString())
		}
		totals, err := cptp.Verify(in, verdict.Tour)
		if err != nil {
			return err
		}
		s.addTour(in, verdict.Tour, totals)
	}
	s.add("Proof", "%s", plural(verdict.Subproblems, "subproblem"))
	return nil
}

// outward spells a number to 12 decimals, rounded in a given direction.
func outward(v *big.Rat, mode big.RoundingMode) string {
	const decimals = 12
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(decimals), nil)
	units, rest := new(big.Int).DivMod(new(big.Int).Mul(v.Num(), unit), v.Denom(), new(big.Int))
	if rest.Sign() != 0 && (mode == big.ToPositiveInf || mode == big.ToNearestEven && rest.Lsh(rest, 1).Cmp(v.Denom()) >= 0) {
		units.Add(units, big.NewInt(1))
	}
	return strings.TrimSuffix(strings.TrimRight(new(big.Rat).SetFrac(units, unit).FloatString(decimals), "0"), ".")
}
