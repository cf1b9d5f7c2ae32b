// Invented files, each using most of what its format allows.

export const NEWICK = `[&U] [&W 1/4] ((Avo[&hpd={1.5,2.5},note="a,b]c"]:1e-2,'Bex''s moth':0.25)58.5/97:1,
(Cíl:1[&&NHX:S=elk:D=N],Dru [a [nested] remark]:2)'100.0:g__X':3[96],Eno);\n(Fyn,Gor)top;\n`;

export const NEXUS = `#NEXUS [a [nested] comment; with 'a quote]
begin taxa; dimensions ntax=3; taxlabels Avo[&host="elk"] 'Bex minor' Cil; end;
begin characters; dimensions nchar=2; format datatype=standard symbols="0 1" missing=?;
  charstatelabels 1 wings / absent present, 2 'tail shape' / round flat;
  matrix
  Avo 0(01)
  'Bex minor' 1?
  Cil 1{01}
  ;
end;
begin paup; log file='a;end;b'; don't stop; end;
begin trees;
  translate 1 Avo, 2 'Bex minor', 3 Cil;
  tree * first [&lnP=-1.5] = [&R] [&W 0.5] ((1[&rate=2]:1,2:1)3:1,3:2);
  utree 'second tree' = (1,2,3);
end;
`;

export const PHYLOXML = `<?xml version="1.0"?>
<phyloxml xmlns="http://www.phyloxml.org"><phylogeny rooted="false"><name>moths</name>
<clade><clade branch_length="0.5"><confidence type="bootstrap">89</confidence><confidence type="p">0.9</confidence>
<clade id_source="a"><name>Avo &amp; co</name><branch_length>1</branch_length>
<sequence><name>not the tip's name</name><mol_seq>AC
GT</mol_seq><annotation><confidence type="p">0.1</confidence></annotation></sequence></clade>
<clade><taxonomy><id provider="x">007</id><scientific_name>Bex minor</scientific_name></taxonomy></clade></clade>
<clade><name><![CDATA[Cil <3]]></name><property ref="x:seen" datatype="xsd:boolean" applies_to="node">1</property></clade>
</clade><property id_ref="a" ref="x:depth" datatype="xsd:integer" applies_to="node"> 12 </property>
</phylogeny></phyloxml>
`;

export const NEXML = `<nex:nexml xmlns:nex="http://www.nexml.org/2009" version="0.9">
<otus id="os"><otu id="a" label="Avo"><meta rel="x:link" href="urn:1"/><meta rel="x:link" href="urn:2"/></otu>
<otu id="b" label="Bex"/><otu id="c" label="Cil"/></otus>
<trees otus="os"><network id="net"><node id="x"/></network>
<tree id="t" label="moths"><node id="n3" otu="c"/><node id="n1" otu="a"/><node id="n2" otu="b"/>
<node id="n4" label="95"/><node id="n0" root="true"/><rootedge target="n0" length="9"/>
<edge source="n4" target="n1" length="1"><meta property="x:rate" datatype="xsd:double" content="0.5"/></edge>
<edge source="n0" target="n4" length="3"/><edge source="n4" target="n2" length="2"/><edge source="n0" target="n3"/>
</tree></trees>
<characters otus="os" xsi:type="nex:StandardCells"><format><states id="ss"><state id="s0" symbol="0" label="dry"/>
<state id="s1" symbol="1"/><polymorphic_state_set id="s2" symbol="2"><member state="s0"/><member state="s1"/>
</polymorphic_state_set></states><char id="h" states="ss" label="habitat"/></format>
<matrix><row otu="a"><cell char="h" state="s0"/></row><row otu="b"><cell char="h" state="s2"/></row></matrix></characters>
<characters otus="os" xsi:type="nex:ContinuousSeqs"><format><char id="m" label="mass"/><char id="k"/></format>
<matrix><row otu="a"><seq>1.5 -2</seq></row></matrix></characters>
<characters otus="os" xsi:type="nex:DnaSeqs"><matrix><row otu="c"><seq>AC GT</seq></row></matrix></characters>
</nex:nexml>
`;

export const AUSPICE = `{"version": "v2", "meta": {"title": "a ] \\" }"}, "tree": {
"children": [{"name": "Avo", "node_attrs": {"div": 0.3, "accession": "007",
"country": {"value": "Cuba", "confidence": {"Peru": 0.25, "Cuba": 0.75}},
"num_date": {"value": 2020.5, "confidence": [2020, 2021]}},
"branch_attrs": {"labels": {"clade": "A.1"}, "mutations": {"nuc": ["A1T", "C2G"], "S": ["N5Y"]}}},
{"name": "Bex", "node_attrs": {"div": 0.1}}], "name": "top", "node_attrs": {"div": 0.1}}}
`;

export const JPLACE = `{"placements": [{"p": [[1, -2.5]], "n": ["read [1"]}],
"tree": "((Avo:0.2{0},Bex:0.09{1})95:0.7{2},Cil{3}){4};", "version": 3}
`;

export const JSON_TREES = `{"trees": [{"label": null, "rooted": true, "nodes": [
{"id": 0, "parent": null, "name": "r"},
{"id": 1, "parent": 0, "name": "Avo", "length": 3, "support": null, "annotations": {"rate": 0.5, "hpd": [1, 2]}},
{"id": 2, "parent": 0, "name": "Bex"}]}]}
`;

export const LINEAGES =
  "t1\tk__Avia; f__Avidae; g__Avus\nt2\tk__Avia; f__Avidae; g__\nt3\tk__Avia; f__Bexidae; g__Avus\n";

export const EDGES = "parent,child,length,mass\nx,Avo,1,2.5\nr,x,3,\nx,Bex,2,4\nr,Cil,,1\n";

export const SAMPLES = { NEWICK, NEXUS, PHYLOXML, NEXML, AUSPICE, JPLACE, JSON_TREES, LINEAGES, EDGES };

const dump = (rows) => rows.map((row) => `${row.join("\t|\t")}\t|\n`).join("");

export const TAXDUMP = {
  "merged.dmp": dump([[99, 30]]),
  "names.dmp": dump([
    [1, "root", "", "scientific name"],
    [7, "Avus", "Avus <moth>", "scientific name"],
    [30, "Avus major Doe, 1900", "", "authority"],
    [30, "Avus grandis", "", "synonym"],
    [30, "Avus major", "", "scientific name"],
    [5, "Avus minor", "", "scientific name"],
  ]),
  "nodes.dmp": dump([
    [1, 1, "no rank", ""],
    [5, 7, "species", ""],
    [7, 1, "genus", ""],
    [30, 7, "species", ""],
  ]),
};
