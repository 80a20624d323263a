package hugepage

import "syscall"

const supported = true

func advise(pages []byte) {
	_ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) // small pages serve too
}
