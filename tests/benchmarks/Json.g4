// JSON for the ANTLR peer.
grammar Json;

document : element EOF ;
element  : '{' (member (',' member)*)? '}' | '[' (element (',' element)*)? ']' | Text | Number | 'true' | 'false' | 'null' ;
member   : Text ':' element ;

Text   : '"' (~[\u0000-\u001F"\\] | '\\' ["\\/bfnrt] | '\\u' Hex Hex Hex Hex)* '"' ;
Number : '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [+\-]? [0-9]+)? ;
Blank  : [ \t\n\r]+ -> skip ;

fragment Hex : [0-9a-fA-F] ;
