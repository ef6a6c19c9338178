package compile

// load puts a cell in AC, unless it is there already.
func (g *generator) load(c *cell) {
	switch {
	case g.acc == c && g.site.Stop: // the debugger may change the cell here, and then has to change AC
		c.used = true
		g.assumes[g.size] = c
	case g.acc == c:
	case c == g.pool.constants[0]:
		g.emitText("Clear", "")
		g.acc = c
	default:
		g.emit("Load", c)
	}
}

func (g *generator) copy(from, to *cell) {
	g.load(from)
	g.emit("Store", to)
}

// jump is left out where nothing leads to it.
func (g *generator) jump(to *cell) {
	if g.reachable {
		g.emit("Jump", to)
	}
	g.reachable = false
}

func (g *generator) loadIndirect(pointer *cell) {
	if !g.classic {
		g.emit("LoadI", pointer)
		return
	}
	g.emitText("Clear", "")
	g.emit("AddI", pointer)
}

// storeIndirect stores AC. Without StoreI, it builds a Store and runs into it.
func (g *generator) storeIndirect(pointer *cell) {
	if !g.classic {
		g.emit("StoreI", pointer)
		return
	}
	const storeOpcode = 0x2000
	slot := g.newLabel("store")
	g.emit("Store", g.runtime("Value"))
	g.emit("Load", pointer)
	g.emit("Add", g.constant(storeOpcode))
	g.emit("Store", slot)
	g.emit("Load", g.runtime("Value"))
	g.place(slot)
	g.emitText("HEX", "0")
	g.comment("becomes Store, with the address")
}
