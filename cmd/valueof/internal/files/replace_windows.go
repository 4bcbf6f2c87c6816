package files

import "os"

// takesOver says no, since a new file would not have the old one's owner and access list.
func takesOver(*os.File, os.FileInfo) bool { return false }
