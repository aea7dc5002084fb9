//! OpenDSS's names, in its own order, which decides what a position or a shortened name means.

pub const COMMANDS: &str = "new edit more m ~ select save show solve enable disable plot reset compile set dump \
    open close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy get init \
    export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses \
    allocateloads formedit totals capacity classes userclasses zsc zsc10 zscrefresh ysc puvoltages varvalues \
    varnames buscoords makebuslist makeposseq reduce interpolate alignfile top rotate vdiff summary distribute \
    di_plot comparecases yearlycurves cd visualize closedi doscmd estimate reconductor _initsnap \
    _solvenocontrol _samplecontrols _docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker \
    uuids guids setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate latlongcoords \
    batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup finishtimestep nodelist \
    connect disconnect remove calcincmatrix calcincmatrix_o refine_buslevels calclaplacian exportoverloads \
    exportvviolations zsc012 allpceatbus allpdeatbus totalpowers giscoords clearall comhelp newactor wait \
    solveall abort clone tear_circuit aggregateprofiles fncspublish helicspublish addmarker gis";

/// Those of `Set` that are read, behind the others that begin as they do.
pub const OPTIONS: &str = "element class object editor circuit loadmodel loadmult addtype allowduplicates \
    voltagebases algorithm defaultdaily defaultyearly allocationfactors cktmodel basefrequency bus datapath \
    defaultbasefrequency earthmodel";

/// The classes that are read, and their properties.
pub const CLASSES: [(&str, &str); 23] = [
    (
        "vsource",
        "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence \
         bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal spectrum basefreq enabled like",
    ),
    (
        "linecode",
        "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps faultrate pctperm \
         repair kron rg xg rho neutral b1 b0 seasons ratings linetype like",
    ),
    (
        "line",
        "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry \
         units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype normamps emergamps \
         faultrate pctperm repair basefreq enabled like",
    ),
    (
        "wiredata",
        "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings capradius like",
    ),
    (
        "cndata",
        "k diastrand gmrstrand rstrand epsr inslayer diains diacable rdc rac runits gmrac gmrunits radius \
         radunits normamps emergamps diam seasons ratings capradius like",
    ),
    (
        "tsdata",
        "diashield tapelayer tapelap epsr inslayer diains diacable rdc rac runits gmrac gmrunits radius radunits \
         normamps emergamps diam seasons ratings capradius like",
    ),
    ("linespacing", "nconds nphases x h units like"),
    (
        "linegeometry",
        "nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable tscable cncables \
         tscables seasons ratings linetype like",
    ),
    (
        "xfmrcode",
        "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray thermal n m \
         flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap mintap numtaps %imag ppm_antifloat %rs \
         x12 x13 x23 rdcohms seasons ratings like",
    ),
    (
        "transformer",
        "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt xscarray \
         thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap numtaps subname \
         %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents core rdcohms seasons \
         ratings normamps emergamps faultrate pctperm repair basefreq enabled like",
    ),
    (
        "autotrans",
        "phases windings wdg bus conn kv kva tap %r rdcohms core buses conns kvs kvas taps xhx xht xxt xscarray \
         thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap numtaps subname \
         %imag ppm_antifloat %rs bank xrconst leadlag wdgcurrents normamps emergamps faultrate pctperm repair \
         basefreq enabled like",
    ),
    (
        "reactor",
        "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh normamps \
         emergamps faultrate pctperm repair basefreq enabled like",
    ),
    (
        "capacitor",
        "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states normamps emergamps faultrate \
         pctperm repair basefreq enabled like",
    ),
    (
        "load",
        "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu \
         vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor \
         cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm spectrum basefreq enabled like",
    ),
    (
        "generator",
        "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn status class \
         vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel shaftdata \
         dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout spectrum \
         basefreq enabled like",
    ),
    (
        "pvsystem",
        "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve p-tcurve %r \
         %x model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel \
         userdata debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars %pminkvarmax \
         kvarmax kvarmaxabs kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit \
         amplimitgain spectrum basefreq enabled like",
    ),
    (
        "storage",
        "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax kvarmaxabs \
         wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated kwhstored %stored %reserve \
         state %discharge %charge %effcharge %effdischarge %idlingkw %idlingkvar %r %x model vminpu vmaxpu \
         balanced limitcurrent yearly daily duty dispmode dischargetrigger chargetrigger timechargetrig class \
         dynadll dynadata usermodel userdata debugtrace kvdc kp pitol safevoltage safemode dynamiceq dynout \
         controlmode amplimit amplimitgain spectrum basefreq enabled like",
    ),
    (
        "indmach012",
        "phases bus1 kv kw pf conn kva h d purs puxs purr puxr puxm slip maxslip slipoption yearly daily duty \
         debugtrace spectrum basefreq enabled like",
    ),
    ("tcc_curve", "npts c_array t_array like"),
    (
        "relay",
        "monitoredobj monitoredterm switchedobj switchedterm type phasecurve groundcurve phasetrip groundtrip \
         tdphase tdground phaseinst groundinst reset shots recloseintervals delay overvoltcurve undervoltcurve \
         kvbase 47%pickup 46baseamps 46%pickup 46isqt variable overtrip undertrip breakertime action z1mag z1ang \
         z0mag z0ang mphase mground eventlog debugtrace distreverse normal state doc_tiltanglelow \
         doc_tiltanglehigh doc_tripsettinglow doc_tripsettinghigh doc_tripsettingmag doc_delayinner \
         doc_phasecurveinner doc_phasetripinner doc_tdphaseinner doc_p1blocking basefreq enabled like",
    ),
    (
        "recloser",
        "monitoredobj monitoredterm switchedobj switchedterm numfast phasefast phasedelayed groundfast \
         grounddelayed phasetrip groundtrip phaseinst groundinst reset shots recloseintervals delay action \
         tdphfast tdgrfast tdphdelayed tdgrdelayed normal state basefreq enabled like",
    ),
    (
        "fuse",
        "monitoredobj monitoredterm switchedobj switchedterm fusecurve ratedcurrent delay action normal state \
         basefreq enabled like",
    ),
    ("swtcontrol", "switchedobj switchedterm action lock delay normal state reset basefreq enabled like"),
];
